import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { PitchPoint } from "../../audio/live";
import { openMicrophone } from "../../audio/microphone";
import { echoEnd } from "../../audio/player";
import { pitchName } from "../../core/music";
import { attempt } from "../../core/problem";
import { settings } from "../../core/settings";
import { Button, Card, Fact, Reason } from "../../ui/controls";
import { text } from "./text";

/**
 * A note counts once it has stayed this near for so many frames of 10 ms, which leaves out squeaks and slides. The clock would
 * also count sound that was dropped in a stall.
 */
const HELD = { semitones: 0.5, frames: 60 };

/** Anything less is a measurement that went wrong, and must not replace a good one. */
const LEAST_SEMITONES = 5;

/** The middle of each voice's usual two octaves, as a MIDI number. */
const VOICES = [
  ["bass", 52],
  ["baritone", 56],
  ["tenor", 60],
  ["alto", 65],
  ["mezzo", 69],
  ["soprano", 72],
] as const;

type Range = readonly [low: number, high: number];

const step = signal<"low" | "high" | null>(null);
const reached = signal<Range | null>(null);
let held: { midi: number; frames: number } | null = null;

/** Takes the room's live pitch, and widens the range while it is being looked for. */
export function hearRange([time, frame]: PitchPoint, steady: number | null): void {
  if (step.value === null || steady === null || frame === null || time < echoEnd()) {
    held = null;
  } else if (!held || Math.abs(steady - held.midi) > HELD.semitones) {
    held = { midi: steady, frames: 0 };
  } else if (++held.frames >= HELD.frames) {
    const note = Math.round(steady);
    const [low, high] = reached.value ?? [Infinity, -Infinity];
    if (note < low || note > high) reached.value = [Math.min(low, note), Math.max(high, note)];
  }
}

function nearestVoice([low, high]: Range) {
  const distance = (middle: number) => Math.abs(middle - (low + high) / 2);
  return VOICES.reduce((a, b) => (distance(b[1]) < distance(a[1]) ? b : a))[0];
}

async function advance(): Promise<void> {
  if (step.value === "high") {
    settings.vocalRange.value = reached.value;
    step.value = null;
    return;
  }

  // Decided before the wait for the user's consent, so that a second click meanwhile does not skip a step.
  const next = step.value === null ? "low" : "high";
  await openMicrophone();
  if (next === "low") reached.value = null;
  step.value = next;
}

export function VocalRange() {
  const cancel = () => void (step.value = null);
  useEffect(() => cancel, []);
  const range = step.value ? reached.value : settings.vocalRange.value;
  const label = step.value === null ? text.findRange : step.value === "low" ? text.next : text.done;
  const isTooNarrow = step.value === "high" && range !== null && range[1] - range[0] < LEAST_SEMITONES;
  const obstacle = step.value !== null && !range ? text.holdOne : isTooNarrow && text.tooNarrow(LEAST_SEMITONES);
  const actions = (
    <>
      {step.value && <Button label={text.cancel} onClick={cancel} />}
      <Button
        key="advance"
        look={step.value ? "primary" : undefined}
        label={label}
        disabled={obstacle !== false}
        onClick={() => attempt(advance)}
      />
    </>
  );

  return (
    <Card title={text.range} actions={actions}>
      <p class="hint" role="status">
        {step.value === null ? text.rangeIntro : step.value === "low" ? text.singLow : text.singHigh}
      </p>
      <Reason>{obstacle}</Reason>
      {range && (
        <dl class="facts" aria-live="polite">
          <Fact name={text.lowest} value={pitchName(range[0])} />
          <Fact name={text.highest} value={pitchName(range[1])} />
          <Fact name={text.span} value={`${range[1] - range[0]} ${text.semitones}`} />
          {!step.value && <Fact name={text.voice} value={text[nearestVoice(range)]} />}
        </dl>
      )}
    </Card>
  );
}
