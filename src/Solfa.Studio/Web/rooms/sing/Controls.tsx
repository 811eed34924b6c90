import { clamp, keyName } from "../../core/music";
import { attempt } from "../../core/problem";
import { settings } from "../../core/settings";
import { useFetched } from "../../core/useFetched";
import { bind, Button, Select, Stepper, Switch } from "../../ui/controls";
import { FileButton } from "../../ui/files";
import { spanOf } from "../../ui/roll";
import { choices, chooseTune, openingShare, openTune, type Tune } from "./choices";
import type { Score } from "./score";
import { text } from "./text";

const MAX_SEMITONES = 36;

export function TunePicker({ score, disabled }: { score: Score | null; disabled: boolean }) {
  const builtIn = useFetched<{ tunes: Tune[]; exercises: string[] }>("/app/tunes").value;
  const tunes = [...choices.dropped.value, ...(builtIn?.tunes ?? [])].map(({ id, title }) => [id, title] as const);
  const exercises = (builtIn?.exercises ?? []).map((id) => [id, text.exercise[id] ?? id] as const);

  return (
    <fieldset class="fields" disabled={disabled}>
      <Select label={text.tune} value={choices.tune.value} options={[...tunes, ...exercises]} onChange={chooseTune} />
      {score && score.parts.length > 1 && <PartPicker parts={score.parts} />}
      <FileButton label={text.open} dropLabel={text.drop} disabled={disabled} onFile={(file) => attempt(() => openTune(file))} />
      {openingShare.value !== null && <progress aria-label={text.opening} value={openingShare.value} />}
    </fieldset>
  );
}

function PartPicker({ parts }: { parts: Score["parts"] }) {
  const options = parts.flatMap(({ name, note_count }, index) => (note_count > 0 ? [[String(index + 1), name] as const] : []));
  const chosen = choices.part.value ?? String(parts.findIndex((part) => part.chosen) + 1);
  return <Select label={text.part} value={chosen} options={options} onChange={(part) => (choices.part.value = part)} />;
}

interface ControlsProps {
  /** The printed number of each bar of the whole score. */
  bars: readonly number[];
  /** The chosen bars. */
  score: Score;
  /** Whether they are already in the chosen key and tempo, and not the last one standing in. */
  isCurrent: boolean;
  disabled: boolean;
}

export function Controls({ bars, score, isCurrent, disabled }: ControlsProps) {
  const { from, to, transpose, tempo } = choices;
  const [range, lastBar] = [settings.vocalRange.value, bars.length];
  const printed = (bar: number) => bars[bar - 1] ?? bar;

  // A repeated bar has its number more than once. The first time that it comes is meant.
  const played = (number: number, earliest: number) =>
    bars.findIndex((each, index) => index + 1 >= earliest && each >= number) + 1 || lastBar;

  function fit([lowest, highest]: readonly [number, number]) {
    const { low, high } = spanOf(score.notes.map(({ pitch }) => pitch));
    transpose.value = clamp(transpose.value + Math.round((lowest + highest - low - high) / 2), -MAX_SEMITONES, MAX_SEMITONES);
  }

  return (
    <fieldset class="fields" disabled={disabled}>
      <Stepper
        label={text.key}
        note={keyName(score.bars[0]?.key ?? "C major")}
        min={-MAX_SEMITONES}
        max={MAX_SEMITONES}
        {...bind(transpose)}
      />
      <Stepper
        label={text.tempo}
        note="bpm"
        min={20}
        max={400}
        step={4}
        value={tempo.value ?? Math.round(score.markedTempo)}
        onChange={(value) => (tempo.value = value)}
      />
      <Stepper
        label={text.from}
        min={printed(1)}
        max={printed(to.value ?? lastBar)}
        value={printed(from.value)}
        onChange={(value) => (from.value = Math.min(played(value, 1), to.value ?? lastBar))}
      />
      <Stepper
        label={text.to}
        min={printed(from.value)}
        max={printed(lastBar)}
        value={printed(to.value ?? lastBar)}
        onChange={(value) => (to.value = value === printed(lastBar) ? null : played(value, from.value))}
      />
      {range && score.notes.length > 0 && <Button label={text.fit} disabled={!isCurrent} onClick={() => fit(range)} />}
      <div class="switches">
        <Switch label={text.loop} {...bind(choices.loop)} />
        <Switch label={text.metronome} {...bind(choices.metronome)} />
        <Switch label={text.guide} {...bind(choices.guide)} />
      </div>
      {!range && <p class="hint">{text.noRange}</p>}
      {choices.guide.value && <p class="hint">{text.headphones}</p>}
    </fieldset>
  );
}
