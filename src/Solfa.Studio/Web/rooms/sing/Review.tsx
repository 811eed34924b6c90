import { useEffect, useRef, useState } from "preact/hooks";
import { playing, positionOf, stopPlaying } from "../../audio/player";
import { signed } from "../../core/language";
import { clamp, noteName, pitchName } from "../../core/music";
import { adviceText } from "../../ui/advice";
import { Canvas, type Surface } from "../../ui/Canvas";
import { Button, Card, Fact, Select } from "../../ui/controls";
import { Marks } from "../../ui/Marks";
import { PAINT, Roll, spanOf } from "../../ui/roll";
import { ReplayButtons } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import { result, rounds, titleOf, type Result } from "./performance";
import { indexAt, SYMBOLS, VERDICT_COLORS, type SungNote } from "./score";
import { text } from "./text";
import { TuneStaff } from "./TuneStaff";

const LEAST_PIXELS_PER_SECOND = 60;
const LEGEND = ["right", "flat", "sharp", "missed"] as const;

/** What was sung, spelled as the written note where it is that note in any octave. */
function sungName({ name, written, verdict }: SungNote, sung: number): string {
  if (verdict !== "right" && verdict !== "other-octave") return pitchName(sung);
  const octaves = Math.round((sung - written) / 12);
  return noteName(name.replace(/-?\d+$/, (octave) => String(Number(octave) + octaves)));
}

function explain(note: SungNote, bars: readonly number[]): string {
  const place = text.place(bars[note.bar - 1] ?? note.bar, noteName(note.name) + (note.lyric ? ` “${note.lyric}”` : ""));
  const pitch = note.sung === null || note.cents === null ? [] : [text.sang(sungName(note, note.sung), signed(note.cents))];
  const timing = note.timing === "unknown" ? [] : [text[note.timing](Math.round(1000 * Math.abs(note.late ?? 0)))];
  const rest = note.rest === "kept" ? [] : [text[note.rest]];
  return [`${place}: ${text[note.verdict]}`, ...pitch, ...timing, ...rest].join(" · ");
}

/** A finished take: its marks, its line over the notes, and the written and the sung score together. */
export function Review({ take }: { take: Result }) {
  const { marks, score, plannedBars } = take;
  const isWhole = score.bars.length === plannedBars;
  const remarks = marks.advice
    .filter(({ kind }) => isWhole || (kind !== "well-done" && kind !== "incomplete"))
    .map((advice) => adviceText(advice, score.printedBars));
  const firstFault = marks.notes.findIndex(({ verdict }) => verdict !== "right" && verdict !== "doubtful");
  const [picked, pick] = useState(Math.max(0, firstFault));
  const isReplaying = playing.value?.name === "replay";
  const replayed = useSampled(() => indexAt(marks.notes, positionOf("replay")), isReplaying);
  const current = replayed >= 0 ? replayed : picked;
  const count = (test: (note: SungNote) => boolean) => String(marks.notes.filter(test).length);

  // The controls that had the focus are gone, and a screen reader should go on from the marks.
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), []);

  function draw(surface: Surface) {
    const seconds = Math.min(take.seconds, surface.width / LEAST_PIXELS_PER_SECOND);
    const now = positionOf("replay");
    const from = clamp((now ?? marks.notes[current]?.start ?? 0) - seconds / 3, 0, take.seconds - seconds);
    const roll = new Roll(surface, { from, to: from + seconds, ...spanOf(marks.notes.map(({ target }) => target)) });
    roll.paint(() => {
      marks.notes.forEach((note, index) =>
        roll.box(
          { ...note, pitch: note.target },
          VERDICT_COLORS[note.verdict] + (index === current || note.sung === null ? "" : "aa"),
          SYMBOLS[note.verdict],
        ),
      );
      roll.line(take.line, 2);
      if (now !== null) roll.rule(now, PAINT.ink, 2);
    });
  }

  return (
    <>
      <div ref={top} class="stage review" tabIndex={-1} role="region" aria-label={text.result}>
        <div class="card-head">
          <h2>{text.result}</h2>
          <div class="row">
            {rounds.value.length > 1 && <RoundPicker shown={take} />}
            <ReplayButtons wav={take.wav} title={titleOf(score)} />
            <Button look="primary" label={text.again} onClick={() => (result.value = null)} />
          </div>
        </div>
        <Marks marks={marks} remarks={isWhole ? remarks : [text.stopped(score.bars.length, plannedBars), ...remarks]}>
          <dl class="facts">
            <Fact
              name={text.inTune}
              value={`${count(({ verdict }) => verdict === "right")} / ${count(({ verdict }) => verdict !== "doubtful")}`}
            />
            <Fact name={text.onTime} value={count(({ timing }) => timing === "early" || timing === "late")} />
            <Fact name={text.missedCount} value={count(({ verdict }) => verdict === "missed")} />
          </dl>
        </Marks>
        <Canvas label={text.picture} draw={draw} isMoving={isReplaying} />
      </div>
      <Card
        title={text.both}
        actions={LEGEND.map((verdict) => (
          <span key={verdict} class={`legend ${verdict}`}>
            {SYMBOLS[verdict]} {text[verdict]}
          </span>
        ))}
      >
        <NoteStrip notes={marks.notes} bars={score.printedBars} current={current} onPick={pick} />
        <TuneStaff score={score} source={take.source} sung={marks.notes} current={current} onPick={pick} />
      </Card>
    </>
  );
}

function RoundPicker({ shown }: { shown: Result }) {
  function show(chosen: string) {
    stopPlaying();
    result.value = rounds.value.find(({ round }) => String(round) === chosen) ?? shown;
  }

  const options = rounds.value.map(({ round, marks }) => [String(round), `${round}: ${Math.round(marks.accuracy)}`] as const);
  return <Select label={text.round} value={String(shown.round)} options={options} onChange={show} />;
}

interface StripProps {
  notes: SungNote[];
  bars: readonly number[];
  current: number;
  onPick: (index: number) => void;
}

function NoteStrip({ notes, bars, current, onPick }: StripProps) {
  const strip = useRef<HTMLDivElement>(null);
  const note = notes[current];
  useEffect(() => {
    const chip = strip.current?.children[current];
    if (chip instanceof HTMLElement) strip.current?.scrollTo({ left: chip.offsetLeft - strip.current.clientWidth / 2 });
  }, [current]);

  return (
    <>
      <div ref={strip} class="note-strip" role="radiogroup" aria-label={text.notes}>
        {notes.map((each, index) => (
          <label key={index} class={each.verdict}>
            <input
              type="radio"
              name="sung-note"
              aria-label={explain(each, bars)}
              checked={index === current}
              onChange={() => onPick(index)}
            />
            <b>{SYMBOLS[each.verdict]}</b>
            {noteName(each.name)}
          </label>
        ))}
      </div>
      {note && <p class="explanation">{explain(note, bars)}</p>}
    </>
  );
}
