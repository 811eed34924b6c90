import { signal } from "@preact/signals";
import { useEffect, useId, useRef } from "preact/hooks";
import { latencySeconds } from "../../audio/microphone";
import { submit } from "../../audio/outbox";
import { audio, loadSound } from "../../audio/player";
import { LEAD_SECONDS, recordAlong } from "../../audio/recorder";
import { useTake } from "../../audio/useTake";
import { chordName, range } from "../../core/music";
import { DISCONNECTED } from "../../core/problem";
import { address, getJson, post } from "../../core/server";
import { remembered } from "../../core/settings";
import { useFetched } from "../../core/useFetched";
import { ChordDiagram } from "../../ui/ChordDiagram";
import { bind, Card, Fact, Reason, Select, Stepper } from "../../ui/controls";
import { CountIn } from "../../ui/CountIn";
import { DraftInput } from "../../ui/DraftInput";
import { Icon, ICONS } from "../../ui/Icon";
import { Marks } from "../../ui/Marks";
import { TakeButton } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import { method, vocabulary, type Chord, type Reading } from "./chord";
import { text } from "./text";

const BEATS_PER_BAR = 4;
const MAX_ROUNDS = 4;
const MOST_KEPT = 12;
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

interface Progression {
  readonly chords: Chord[];
}

/** A finished drill, with the choices that it was played under. */
interface Result {
  readonly marks: DrillMarks;
  readonly expected: Chord[];
  readonly tempo: number;
  readonly method: typeof method.value;
}

const own = remembered<readonly string[]>("drill.own", [], Array.isArray);
const progression = remembered<string>("drill.chords", PRESETS[0][1]);
const tempo = remembered("drill.tempo", 80);
const rounds = remembered("drill.rounds", 2);

/** When the first bar is played, on the audio clock, and what has been heard live in each bar since. */
const firstBar = signal<number | null>(null);
const heardLive = signal<Partial<Record<number, string>>>({});
const result = signal<Result | null>(null);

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
  [result.value, heardLive.value] = [null, {}];
}

const progressionAddress = () => address("/app/progression", { chords: progression.value });
const repeated = (chords: Chord[]) => range(1, rounds.value).flatMap(() => chords);

async function run(stop: AbortSignal): Promise<void> {
  // The click that starts a drill may also be what commits its chords, so the page may not have them yet.
  const typed = await getJson<Progression>(progressionAddress()).catch((error: unknown) => {
    if (error === DISCONNECTED) throw DISCONNECTED;
  });
  if (!typed) return;
  forget();
  const expected = repeated(typed.chords);
  const drill = { chords: progression.value, tempo: tempo.value, method: method.value };
  const clicks = await loadSound(address("/app/drill/audio", { ...drill, bars: expected.length }));
  const onStart = (time: number) => (firstBar.value = time);
  const { wav, seconds } = await recordAlong(clicks, barSeconds(), expected.length * barSeconds(), stop, onStart);
  firstBar.value = null;
  const bars = Math.min(expected.length, Math.floor((seconds - LEAD_SECONDS) / barSeconds()));
  if (bars < 1) return;
  const url = address("/app/takes/chords", { ...drill, bars, planned: expected.length, latency: 1000 * LEAD_SECONDS });
  await submit({
    title: chordName(drill.chords),
    wav,
    async send() {
      result.value = { marks: await post<DrillMarks>(url, wav), expected, tempo: drill.tempo, method: drill.method };
    },
  });
}

export function Drill() {
  const take = useTake();
  const { value, isCurrent, failure } = useFetched<Progression>(progressionAddress(), { showsFailure: true });
  const expected = result.value?.expected ?? repeated(value?.chords ?? []);
  const beat = useSampled(() => (firstBar.value === null ? -1 : beatAt(audio().currentTime)), firstBar.value !== null);
  const mistake = failure === DISCONNECTED ? null : failure;
  useEffect(() => {
    if (!isCurrent || !value) return;
    vocabulary.value = value.chords.some(({ extended }) => extended) ? "extended" : "standard";
    keep(progression.value);
  }, [value, isCurrent]);

  return (
    <Card title={text.drill} actions={<TakeButton label={text.start} take={take} run={run} disabled={mistake !== null} />}>
      <Choices disabled={take.phase !== "idle"} />
      <Reason>{take.phase !== "idle" && text.busy}</Reason>
      {mistake && (
        <p class="banner" role="alert">
          {mistake.words()}
        </p>
      )}
      <div class="drill-frame">
        <ol class="drill" aria-label={text.chart}>
          {expected.map((chord, index) => (
            <DrillBar key={index} index={index} chord={chord} beat={beat - BEATS_PER_BAR * index} />
          ))}
        </ol>
        <CountIn firstBar={firstBar.value} seconds={barSeconds()} pulseSeconds={60 / tempo.value} />
      </div>
      <div aria-live="polite" class="announced">
        {result.value && <Outcome result={result.value} />}
      </div>
    </Card>
  );
}

function keep(chords: string): void {
  if (PRESETS.some(([, preset]) => preset === chords) || own.value.includes(chords)) return;
  own.value = [chords, ...own.value].slice(0, MOST_KEPT);
}

function Choices({ disabled }: { disabled: boolean }) {
  const id = useId();
  const presets = PRESETS.map(([name, chords]) => [chords as string, text[name]] as const);
  const known = [...presets, ...own.value.map((chords) => [chords, chordName(chords)] as const)];
  const isKnown = known.some(([chords]) => chords === progression.value);
  const choose = (chords: string) => {
    forget();
    progression.value = chords;
  };

  return (
    <fieldset class="fields" disabled={disabled}>
      <Select
        label={text.preset}
        value={progression.value}
        options={isKnown ? known : [...known, [progression.value, text.own]]}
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
  const marked = result.value?.marks.bars[index];
  const heard = result.value ? marked?.heard : heardLive.value[index];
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

function Outcome({ result: { marks, expected, ...how } }: { result: Result }) {
  const { bars } = marks;
  const wrong = expected.filter((_, index) => bars[index]?.right === false && bars[index].heard !== null).map(({ name }) => name);
  const timesWrong = (name: string) => wrong.filter((each) => each === name).length;
  const [weakest] = wrong.toSorted((a, b) => timesWrong(b) - timesWrong(a));
  const silent = bars.filter(({ heard }) => heard === null).length;
  const faults = [
    bars.length < expected.length && text.stopped(bars.length, expected.length),
    silent > 0 && (silent === bars.length ? text.nothing : text.silentBars(silent)),
    weakest && text.weakest(chordName(weakest)),
  ].filter((remark) => typeof remark === "string");
  return (
    <Marks marks={marks} remarks={faults.length > 0 ? faults : [marks.accuracy >= CLEAN_ACCURACY ? text.perfect : text.slow]}>
      <dl class="facts">
        <Fact name={text.rightBars} value={`${bars.filter(({ right }) => right).length} / ${expected.length}`} />
        <Fact name={text.markedBy} value={text[how.method]} detail={`${how.tempo} bpm`} />
      </dl>
    </Marks>
  );
}
