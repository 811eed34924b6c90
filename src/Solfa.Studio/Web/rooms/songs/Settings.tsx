import { useId, useState } from "preact/hooks";
import { signed, translated } from "../../core/language";
import { keyName } from "../../core/music";
import { Button, labelled, Select, Stepper, Switch } from "../../ui/controls";
import { ICONS } from "../../ui/Icon";
import { spanName } from "./names";
import type { Session } from "./Session";
import { SPEED } from "./shortcuts";
import { INSTRUMENTS, isSameSpan, type Practice } from "./song";

const MAX_SEMITONES = 12;
const MAX_CAPO = 11;
const MAX_KEPT_LOOPS = 50;

/** A record that is nearer than this to A440 needs no tuning. */
const LEAST_CENTS = 3;

const text = translated({
  en: {
    speed: "Speed",
    key: "Key",
    capo: "Capo",
    tryCapo: (fret: number) => (fret === 0 ? "Easiest with no capo" : `Easiest with capo ${fret}`),
    singer: "Singer",
    shapes: "Shapes for",
    instruments: { guitar: "Guitar", ukulele: "Ukulele", piano: "Piano" },
    simple: "Simple chords",
    retune: (cents: string) => `Tune to A440 (${cents} cents)`,
    click: "Click",
    countIn: "Count in",
    faster: "Faster each round",
    loops: "Loops",
    howToLoop: "Drag over bars or the waveform, or press a section’s loop button.",
    keep: "Keep this loop",
    forget: (name: string) => `Forget ${name}`,
    held: "These hold until the take ends.",
    keys: "Keyboard",
    shortcuts: [
      ["Space", "play or pause"],
      ["← →", "a bar; with Shift, a section"],
      ["Home", "back to the start"],
      ["L", "loop on or off"],
      ["A  B", "loop from, or to, this bar"],
      ["−  +", "slower, faster"],
      ["Ctrl Z", "undo; with Shift, redo"],
    ],
  },
  zh: {
    speed: "速度",
    key: "調",
    capo: "移調夾",
    tryCapo: (fret) => (fret === 0 ? "不夾最好按" : `夾第 ${fret} 格最好按`),
    singer: "原唱音量",
    shapes: "按法",
    instruments: { guitar: "吉他", ukulele: "烏克麗麗", piano: "鋼琴" },
    simple: "簡化和弦",
    retune: (cents) => `校準到 A440（${cents} 音分）`,
    click: "節拍器",
    countIn: "預備拍",
    faster: "每輪加快",
    loops: "循環",
    howToLoop: "在小節或波形上拖曳，或按段落旁的循環按鈕。",
    keep: "保存這個循環",
    forget: (name) => `移除${name}`,
    held: "錄音結束前無法變更。",
    keys: "鍵盤操作",
    shortcuts: [
      ["空白鍵", "播放或暫停"],
      ["← →", "移動一小節；加 Shift 移動一段"],
      ["Home", "回到開頭"],
      ["L", "開關循環"],
      ["A  B", "從這一小節開始、到這一小節結束循環"],
      ["−  +", "放慢、加快"],
      ["Ctrl Z", "復原；加 Shift 重做"],
    ],
  },
});

/** How the song is played and shown. */
export function Settings({ session }: { session: Session }) {
  const [{ key, detuning, suggestedCapo }, practice] = [session.song.value, session.practice.value];
  const cents = Math.round(-100 * detuning);
  const isFretted = practice.instrument !== "piano";
  const bound = <Name extends keyof Practice>(name: Name) => ({
    value: practice[name],
    onChange: (value: Practice[Name]) => session.set({ [name]: value }),
  });

  return (
    <>
      {session.isRecording.value && <p class="hint">{text.held}</p>}
      <fieldset class="fields" disabled={session.isRecording.value}>
        <Stepper label={text.speed} note="%" min={SPEED.least} max={SPEED.most} step={SPEED.step} {...bound("speed")} />
        <Stepper
          label={text.key}
          note={key ? keyName(key) : ""}
          min={-MAX_SEMITONES}
          max={MAX_SEMITONES}
          {...bound("transpose")}
        />
        <Level label={text.singer} {...bound("singer")} />
        <Select
          label={text.shapes}
          options={labelled(INSTRUMENTS, text.instruments)}
          value={practice.instrument}
          onChange={(instrument) => session.set({ instrument, capo: instrument === "piano" ? 0 : practice.capo })}
        />
        {isFretted && <Stepper label={text.capo} min={0} max={MAX_CAPO} {...bound("capo")} />}
        {isFretted && suggestedCapo !== practice.capo && (
          <button type="button" class="link" onClick={() => session.set({ capo: suggestedCapo })}>
            {text.tryCapo(suggestedCapo)}
          </button>
        )}
        <div class="switches">
          <Switch label={text.click} {...bound("clicks")} />
          <Switch label={text.countIn} {...bound("countsIn")} />
          <Switch label={text.simple} {...bound("simplifies")} />
          {Math.abs(cents) >= LEAST_CENTS && <Switch label={text.retune(signed(cents))} {...bound("retunes")} />}
        </div>
        <Loops session={session} />
      </fieldset>
      <details class="shortcuts">
        <summary>{text.keys}</summary>
        <dl>
          {text.shortcuts.map(([keys, does]) => (
            <div key={keys}>
              <dt>{keys}</dt>
              <dd>{does}</dd>
            </div>
          ))}
        </dl>
      </details>
    </>
  );
}

/** A slider that counts when it is let go, since each level is a new mix of the whole song. */
function Level({ label, value, onChange }: { label: string; value: number; onChange: (value: number) => void }) {
  const id = useId();
  const [draft, setDraft] = useState<number | null>(null);
  return (
    <div class="field wide">
      <span>
        <label for={id}>{label}</label> <small>{draft ?? value}%</small>
      </span>
      <input
        id={id}
        type="range"
        step={10}
        value={draft ?? value}
        onInput={(event) => setDraft(event.currentTarget.valueAsNumber)}
        onChange={(event) => {
          onChange(event.currentTarget.valueAsNumber);
          setDraft(null);
        }}
      />
    </div>
  );
}

function Loops({ session }: { session: Session }) {
  const [song, { loop, isLooping, keptLoops, speedsUp }] = [session.song.value, session.practice.value];
  const isNew = isLooping && loop !== null && !keptLoops.some((kept) => isSameSpan(kept, loop));
  return (
    <div class="field wide loops" role="group" aria-label={text.loops}>
      <span>{text.loops}</span>
      {[...keptLoops, ...(isNew ? [loop] : [])].map((span) => {
        const [name, isOn] = [spanName(song, span), isLooping && isSameSpan(loop, span)];
        const others = keptLoops.filter((kept) => kept !== span);
        return (
          <div key={`${span.start} ${span.end}`} class="kept-loop">
            <button
              type="button"
              aria-pressed={isOn}
              onClick={() => (isOn ? session.set({ isLooping: false }) : session.loop(span))}
            >
              {name}
            </button>
            {keptLoops.includes(span) ? (
              <Button
                look="bare"
                icon={ICONS.cross}
                label={text.forget(name)}
                onClick={() => session.set({ keptLoops: others })}
              />
            ) : (
              <Button
                look="bare"
                icon={ICONS.plus}
                label={text.keep}
                onClick={() => session.set({ keptLoops: [...others, span].slice(-MAX_KEPT_LOOPS) })}
              />
            )}
          </div>
        );
      })}
      {!isLooping && <p class="hint">{text.howToLoop}</p>}
      <Switch label={text.faster} value={speedsUp} onChange={(value) => session.set({ speedsUp: value })} />
    </div>
  );
}
