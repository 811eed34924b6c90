import "./Tuner.css";
import { signal, useComputed, useSignal, type ReadonlySignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { useLivePitch } from "../../audio/live";
import { microphone } from "../../audio/microphone";
import { echoEnd, loadTone, playWhenLoaded } from "../../audio/player";
import { signed, translated } from "../../core/language";
import { hertzOf, noteName, octave, pitchName, spelling } from "../../core/music";
import { attempt } from "../../core/problem";
import { rememberedChoice, settings } from "../../core/settings";
import type { Room } from "../../shell/room";
import { bind, labelled, Segmented, Stepper } from "../../ui/controls";
import { Icon, ICONS } from "../../ui/Icon";
import { MicrophonePrompt } from "../../ui/MicrophonePrompt";
import { Dial, IN_TUNE_CENTS } from "./Dial";
import { PRESETS, targetFor, type Preset } from "./presets";

/** Once in tune, a note may stray this much further before the verdict changes. */
const SLACK_CENTS = 2;

/** A verdict earns a tick, or loses it, after so many frames of 10 ms in which the string sounds. */
const SETTLED_FRAMES = 60;

/** A smaller move of the needle is not worth a redraw. */
const VISIBLE_CENTS = 0.3;

const text = translated({
  en: {
    title: "Tuner",
    tagline: "Play or sing one note, and bring the needle to the middle.",
    instrument: "Instrument",
    chromatic: "Any note",
    guitar: "Guitar",
    bass: "Bass",
    ukulele: "Ukulele",
    violin: "Violin",
    waiting: "Listening…",
    right: "In tune",
    flat: "Too low: tune up",
    sharp: "Too high: tune down",
    cents: "cents",
    hear: (note: string, isTuned: boolean) => `Hear ${note}${isTuned ? ", tuned" : ""}`,
  },
  zh: {
    title: "調音器",
    tagline: "彈奏或唱出一個音，讓指針停在正中央。",
    instrument: "樂器",
    chromatic: "半音階",
    guitar: "吉他",
    bass: "貝斯",
    ukulele: "烏克麗麗",
    violin: "小提琴",
    waiting: "聆聽中…",
    right: "音準正確",
    flat: "偏低：請調高",
    sharp: "偏高：請調低",
    cents: "音分",
    hear: (note, isTuned) => `聆聽 ${note}${isTuned ? "，已調準" : ""}`,
  },
});

const VERDICT_ICONS = { right: ICONS.check, flat: ICONS.up, sharp: ICONS.down };

interface Reading {
  readonly midi: number;
  readonly target: number;
  readonly cents: number;
  readonly verdict: keyof typeof VERDICT_ICONS;
}

const presetNames = Object.keys(PRESETS) as Preset[];
const preset = rememberedChoice("tuner.preset", presetNames, "chromatic");

const tuned = signal<readonly number[]>([]);

// A tick says nothing of another instrument or tuning.
for (const choice of [preset, settings.a4Hertz]) choice.subscribe(() => (tuned.value = []));

export const tuner: Room = { id: "tuner", icon: "M4 18a9 9 0 1 1 16 0M12 15l4-6M12 15v.1", text, View: Tuner };

function read(midi: number, last: Reading | null): Reading {
  const target = targetFor(midi, PRESETS[preset.value], last?.target);
  const cents = 100 * (midi - target);
  const isRight = Math.abs(cents) <= IN_TUNE_CENTS + (last?.verdict === "right" ? SLACK_CENTS : 0);
  return { midi, target, cents, verdict: isRight ? "right" : cents < 0 ? "flat" : "sharp" };
}

function Tuner() {
  const heard = useSignal<Reading | null>(null);
  const reading = useComputed(() => (microphone.state.value === "on" ? heard.value : null));
  const target = useComputed(() => reading.value?.target);
  const unchangedFrames = useRef(0);

  useLivePitch((frames, steady) => {
    const last = heard.value;
    const now = steady === null ? null : read(steady, last);
    const isNews = now?.target !== last?.target || now?.verdict !== last?.verdict;
    if (isNews || Math.abs((now?.cents ?? 0) - (last?.cents ?? 0)) >= VISIBLE_CENTS) heard.value = now;

    // The microphone may be hearing the reference tone, which must not earn the string its tick.
    const sounding = frames.filter(([time, midi]) => midi !== null && time > echoEnd()).length;
    unchangedFrames.current = isNews ? 0 : unchangedFrames.current + sounding;
    if (now && sounding > 0 && unchangedFrames.current >= SETTLED_FRAMES) settle(now);
  });

  function settle({ target: string, verdict }: Reading) {
    const isRight = verdict === "right";
    if (tuned.value.includes(string) === isRight) return;
    tuned.value = isRight ? [...tuned.value, string] : tuned.value.filter((midi) => midi !== string);
  }

  return (
    <>
      <section class="stage tuner" aria-label={text.title}>
        <Display reading={reading} />
        <div class="strings">
          {PRESETS[preset.value].map((midi) => (
            <OpenString key={midi} midi={midi} isHeard={midi === target.value} isTuned={tuned.value.includes(midi)} />
          ))}
        </div>
      </section>
      <div class="card">
        <div class="fields">
          <Segmented label={text.instrument} options={labelled(presetNames, text)} {...bind(preset)} />
          <Stepper label={pitchName(69)} note="Hz" min={392} max={494} {...bind(settings.a4Hertz)} />
        </div>
      </div>
    </>
  );
}

function Display({ reading: { value: reading } }: { reading: ReadonlySignal<Reading | null> }) {
  return (
    <div class="display" data-verdict={reading?.verdict}>
      <Dial cents={reading?.cents ?? null} />
      <p class="note">
        {reading ? (
          <>
            {noteName(spelling(reading.target))}
            <sub>{octave(reading.target)}</sub>
          </>
        ) : (
          <Icon path={ICONS.sine} />
        )}
      </p>
      <p class="figures">
        {reading && (
          <>
            <b>{signed(reading.cents)}</b> {text.cents} · {hertzOf(reading.midi, settings.a4Hertz.value).toFixed(1)} Hz
          </>
        )}
      </p>
      {microphone.state.value !== "on" ? (
        <MicrophonePrompt />
      ) : (
        <p class="verdict" role="status">
          {reading ? (
            <>
              <span class="unseen">{pitchName(reading.target)} </span>
              <Icon path={VERDICT_ICONS[reading.verdict]} />
              {text[reading.verdict]}
            </>
          ) : (
            text.waiting
          )}
        </p>
      )}
    </div>
  );
}

function OpenString({ midi, isHeard, isTuned }: { midi: number; isHeard: boolean; isTuned: boolean }) {
  return (
    <button
      type="button"
      class={isTuned ? "tuned" : ""}
      aria-current={isHeard}
      aria-label={text.hear(pitchName(midi), isTuned)}
      onClick={() => attempt(() => playWhenLoaded("tone", loadTone(midi, "piano")))}
    >
      {noteName(spelling(midi))}
      <sub>{octave(midi)}</sub>
      {isTuned && <Icon path={ICONS.check} />}
    </button>
  );
}
