import { signal } from "@preact/signals";
import { useEffect, useId, useRef } from "preact/hooks";
import { latencySeconds } from "../../audio/microphone";
import { audio, loadSound } from "../../audio/player";
import { LEAD_SECONDS, recordAlong } from "../../audio/recorder";
import { useTake } from "../../audio/useTake";
import { chordName, range } from "../../core/music";
import { problem } from "../../core/problem";
import { address, post } from "../../core/server";
import { remembered } from "../../core/settings";
import { useFetched } from "../../core/useFetched";
import { ChordDiagram } from "../../ui/ChordDiagram";
import { bind, Card, Fact, Select, Stepper } from "../../ui/controls";
import { CountIn } from "../../ui/CountIn";
import { DraftInput } from "../../ui/DraftInput";
import { Icon, ICONS } from "../../ui/Icon";
import { Marks } from "../../ui/Marks";
import { TakeButton } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import { method, type Chord, type Reading } from "./chord";
import { text } from "./text";

const BEATS_PER_BAR = 4;
const MAX_ROUNDS = 4;
const CLEAN_ACCURACY = 90;

const PRESETS = [
  ["pop", "C G Am F"],
  ["folk", "G Em C D"],
  ["fifties", "C Am Dm G7"],
  ["canon", "D A Bm F#m G D G A"],
  ["jazz", "Dm7 G7 Cmaj7 Cmaj7"],
  ["blues", "A7 A7 A7 A7 D7 D7 A7 A7 E7 D7 A7 E7"],
] as const;

interface DrillMarks {
  readonly accuracy: number;
  readonly bars: { heard: string | null; right: boolean; share: number }[];
}

const progression = remembered<string>("drill.chords", PRESETS[0][1]);
const tempo = remembered("drill.tempo", 80);
const rounds = remembered("drill.rounds", 2);

/** When the first bar is played, on the audio clock, and what has been heard live in each bar since. */
const firstBar = signal<number | null>(null);
const heardLive = signal<Partial<Record<number, string>>>({});
const marks = signal<DrillMarks | null>(null);

const barSeconds = () => (BEATS_PER_BAR * 60) / tempo.value;

const beatAt = (time: number) => (firstBar.value === null ? -1 : Math.floor(((time - firstBar.value) * tempo.value) / 60));

/** Notes the live chord in its bar. The last beat is left out, since that is when the hand moves on. */
export function hearInDrill({ time, chord }: Reading): void {
  const beat = beatAt(time - latencySeconds());
  const bar = Math.floor(beat / BEATS_PER_BAR);
  if (chord && beat >= 0 && beat % BEATS_PER_BAR < BEATS_PER_BAR - 1 && heardLive.value[bar] !== chord.name) {
    heardLive.value = { ...heardLive.value, [bar]: chord.name };
  }
}

function forget(): void {
  [marks.value, heardLive.value, problem.value] = [null, {}, null];
}

async function run(barCount: number, stop: AbortSignal): Promise<void> {
  forget();
  const drill = { chords: progression.value, tempo: tempo.value, method: method.value };
  const clicks = await loadSound(address("/app/drill/audio", { ...drill, bars: barCount }));
  const { wav, seconds } = await recordAlong(
    clicks,
    barSeconds(),
    barCount * barSeconds(),
    stop,
    (time) => (firstBar.value = time),
  );
  firstBar.value = null;
  const bars = Math.min(barCount, Math.floor((seconds - LEAD_SECONDS) / barSeconds()));
  if (bars > 0)
    marks.value = await post<DrillMarks>(address("/app/takes/chords", { ...drill, bars, latency: 1000 * LEAD_SECONDS }), wav);
}

export function Drill() {
  const take = useTake();
  const { value, isCurrent } = useFetched<{ chords: Chord[] }>(address("/app/progression", { chords: progression.value }));
  const expected = range(1, rounds.value).flatMap(() => value?.chords ?? []);
  const beat = useSampled(() => (firstBar.value === null ? -1 : beatAt(audio().currentTime)), firstBar.value !== null);

  return (
    <Card
      title={text.drill}
      actions={<TakeButton label={text.start} take={take} run={(stop) => run(expected.length, stop)} disabled={!isCurrent} />}
    >
      <Choices disabled={take.phase !== "idle"} />
      <div class="drill-frame">
        <ol class="drill" aria-label={text.chart}>
          {expected.map((chord, index) => (
            <DrillBar key={index} index={index} chord={chord} beat={beat - BEATS_PER_BAR * index} />
          ))}
        </ol>
        <CountIn firstBar={firstBar.value} seconds={barSeconds()} pulseSeconds={60 / tempo.value} />
      </div>
      <div aria-live="polite" class="announced">
        {marks.value && <Outcome marks={marks.value} expected={expected} />}
      </div>
    </Card>
  );
}

function Choices({ disabled }: { disabled: boolean }) {
  const id = useId();
  const presets = PRESETS.map(([name, chords]) => [chords as string, text[name]] as const);
  const isPreset = presets.some(([chords]) => chords === progression.value);
  const choose = (chords: string) => {
    forget();
    progression.value = chords;
  };

  return (
    <fieldset class="fields" disabled={disabled}>
      <Select
        label={text.preset}
        value={progression.value}
        options={isPreset ? presets : [...presets, [progression.value, text.own]]}
        onChange={choose}
      />
      <div class="field progression">
        <label for={id}>{text.chords}</label>
        <DraftInput
          id={id}
          type="text"
          spellcheck={false}
          autocapitalize="off"
          maxLength={300}
          value={progression.value}
          onCommit={choose}
        />
      </div>
      <Stepper label={text.tempo} note="bpm" min={30} max={240} step={5} {...bind(tempo)} />
      <Stepper label={text.rounds} min={1} max={MAX_ROUNDS} {...bind(rounds)} />
    </fieldset>
  );
}

/** `beat` counts from this bar's first. */
function DrillBar({ index, chord, beat }: { index: number; chord: Chord; beat: number }) {
  const marked = marks.value?.bars[index];
  const heard = marked ? marked.heard : heardLive.value[index];
  const isNow = beat >= 0 && beat < BEATS_PER_BAR;
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isNow) item.current?.scrollIntoView({ block: "nearest" });
  }, [isNow]);

  return (
    <li ref={item} class={marked ? (marked.right ? "good" : "poor") : ""} aria-current={isNow}>
      <span class="unseen">{text.bar(index + 1)}</span>
      <ChordDiagram name={chord.name} frets={chord.frets} />
      <span class="gauge">
        <i style={{ width: `${100 * (marked?.share ?? (isNow ? (beat + 1) / BEATS_PER_BAR : 0))}%` }} />
      </span>
      <p>
        <small>{text.heard}</small> <b>{heard ? chordName(heard) : "–"}</b>
        {marked && (
          <>
            <Icon path={marked.right ? ICONS.check : ICONS.cross} />
            <span class="unseen">{marked.right ? text.right : text.wrong}</span>
          </>
        )}
      </p>
    </li>
  );
}

function Outcome({ marks: { bars, ...mark }, expected }: { marks: DrillMarks; expected: Chord[] }) {
  const wrong = expected.filter((_, index) => bars[index]?.right === false).map(({ name }) => name);
  const timesWrong = (name: string) => wrong.filter((each) => each === name).length;
  const [weakest] = wrong.toSorted((a, b) => timesWrong(b) - timesWrong(a));
  const remark = bars.every(({ heard }) => heard === null)
    ? text.nothing
    : weakest
      ? text.weakest(chordName(weakest))
      : mark.accuracy >= CLEAN_ACCURACY
        ? text.perfect
        : text.slow;
  return (
    <Marks marks={mark} remarks={[remark]}>
      <dl class="facts">
        <Fact name={text.rightBars} value={`${bars.filter(({ right }) => right).length} / ${bars.length}`} />
      </dl>
    </Marks>
  );
}
