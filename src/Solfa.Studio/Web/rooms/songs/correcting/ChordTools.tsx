import { useState } from "preact/hooks";
import { chordName } from "../../../core/music";
import { Segmented, Switch } from "../../../ui/controls";
import { DraftInput } from "../../../ui/DraftInput";
import { barName } from "../names";
import type { Session } from "../Session";
import { holding, SAME_SECONDS } from "../song";
import type { Editor } from "./Editor";
import { Nudge } from "./Nudge";
import { text } from "./text";

const OFFERED_CHORDS = 11;
const MAX_NAME_LENGTH = 24;

/** The beat of its bar at which the player rests. */
export function beatOf({ song, bar, now }: Session): { index: number; start: number } {
  const { pulses = [], start = 0 } = song.value.bars[bar.value] ?? {};
  const index = Math.max(
    0,
    pulses.findLastIndex((pulse) => pulse <= now.value + SAME_SECONDS),
  );
  return { index, start: index === 0 ? start : (pulses[index] ?? start) };
}

/** A chord that is set at the start of another changes it, and one that is set at a later beat splits it. */
export function ChordTools({ editor }: { editor: Editor }) {
  const { session } = editor;
  const [isWhole, setWhole] = useState(false);
  const { bars, chords, shapes } = session.song.value;
  const [bar, beat] = [bars[session.bar.value], beatOf(session)];
  if (!bar) return null;

  const index = holding(chords, session.now.value);
  const chord = chords[index];
  const start = Math.max(beat.start, chord?.start ?? 0);
  const goesOn = chord !== undefined && chord.end > bar.end + SAME_SECONDS;
  const end = goesOn && !isWhole ? bar.end : (chord?.end ?? bar.end);
  const set = (name: string | null) => editor.correct({ type: "chord", start, end, chord: name });

  const pulses = bars.flatMap((each) => each.pulses);
  const before = pulses.findLast((pulse) => pulse < (chord?.start ?? 0) - SAME_SECONDS);
  const after = pulses.find((pulse) => pulse > (chord?.start ?? Infinity) + SAME_SECONDS);
  function moveStart(to: number) {
    const from = chord?.start ?? to;
    editor.correct({
      type: "chord",
      start: Math.min(from, to),
      end: Math.max(from, to),
      chord: (to < from ? chord : chords[index - 1])?.name ?? null,
    });
    session.seek(to);
  }

  return (
    <details open>
      <summary>
        {text.chord} <small>{barName(bar.number)}</small>
      </summary>
      <div class="row beat-and-name">
        <Segmented
          label={text.beat}
          value={String(beat.index)}
          options={bar.pulses.map((_, at) => [String(at), String(at + 1 + bar.fullPulses - bar.pulses.length)])}
          onChange={(at) => session.seek(bar.pulses[Number(at)] ?? bar.start)}
        />
        <label>
          <span class="unseen">{text.chordFrom(barName(bar.number), beat.index + 1)}</span>
          <DraftInput
            key={start}
            type="text"
            value={chord?.name ?? ""}
            maxLength={MAX_NAME_LENGTH}
            spellcheck={false}
            onCommit={(typed) => set(typed.trim() || null)}
          />
        </label>
      </div>
      <div class="chips">
        {[...shapes.slice(0, OFFERED_CHORDS).map(({ name }) => name), null].map((name) => (
          <button key={name} type="button" aria-pressed={name === (chord?.name ?? null)} onClick={() => set(name)}>
            {name === null ? text.noChord : chordName(name)}
          </button>
        ))}
      </div>
      {goesOn && <Switch label={text.wholeChord} value={isWhole} onChange={setWhole} />}
      {chord && (
        <Nudge
          label={text.change}
          back={[text.earlier, before === undefined ? undefined : () => moveStart(before)]}
          on={[text.later, after === undefined ? undefined : () => moveStart(after)]}
        />
      )}
    </details>
  );
}
