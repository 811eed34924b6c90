import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { signed } from "../../core/language";
import { clamp, noteName, octave, spelling } from "../../core/music";
import { report } from "../../core/problem";
import { settings } from "../../core/settings";
import { useWidth } from "../../ui/useWidth";
import type { Head, StaffPlan } from "./engraver";
import { breakLines, widthOf, type PlacedBar } from "./lines";
import { writeOut } from "./rhythm";
import { SYMBOLS, type Score, type ScoreNote, type SungNote } from "./score";
import { text } from "./text";

const STAFF_PIXELS = 116;
const TOP_PIXELS = -10;
const LOWEST_TREBLE_MIDI = 59;

/** Notes above these need more room over the staff, so much for each semitone and up to a limit. */
const HEADROOM = { treble: 82, bass: 62, pixels: 3, mostPixels: 60 };

/** On a narrow screen the music is drawn this wide and shrunk, which keeps two bars to a line. */
const LEAST_WIDTH_PIXELS = 440;

interface Props {
  score: Score;
  firstBar: number;
  /** Adds a second staff with what was sung, and colours both. */
  sung?: readonly SungNote[];
  /** The note to highlight and keep in view, or -1. */
  current: number;
  onPick?: (note: number) => void;
}

export function Staff({ score, firstBar, sung, current, onPick }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const drawnWidth = Math.max(width, LEAST_WIDTH_PIXELS) - 2;
  const lines = useMemo(
    () => (width ? breakLines(writeOut(score, firstBar), score.notes, drawnWidth) : []),
    [score, firstBar, width],
  );
  const staves = useMemo(() => plan(score, sung), [score, sung, settings.naming.value]);

  function pick({ target }: MouseEvent) {
    const note = target instanceof Element ? target.closest<SVGElement>("[data-note]")?.dataset.note : undefined;
    if (note) onPick?.(Number(note));
  }

  return (
    <div ref={frame} class={`staff ${sung ? "marked" : ""}`} role="group" aria-label={text.score} tabIndex={0} onClick={pick}>
      {lines.map((bars, index) => (
        <Line
          key={index}
          bars={bars}
          staves={staves}
          scale={width / (Math.max(drawnWidth, widthOf(bars)) + 2)}
          current={current}
        />
      ))}
    </div>
  );
}

function plan({ notes }: Score, sung: readonly SungNote[] | undefined): StaffPlan[] {
  const middle = notes.map(({ pitch }) => pitch).sort((a, b) => a - b)[notes.length >> 1] ?? LOWEST_TREBLE_MIDI;
  const clef = middle >= LOWEST_TREBLE_MIDI ? "treble" : "bass";
  const highest = notes.reduce((most, { pitch }) => Math.max(most, pitch), 0);
  const headroom = clamp(HEADROOM.pixels * (highest - HEADROOM[clef]), 0, HEADROOM.mostPixels);
  const hasLyrics = notes.some(({ lyric }) => lyric);
  const written = (index: number): Head => {
    const { name, lyric } = notes[index] ?? { name: "", lyric: null };
    return {
      name,
      words: hasLyrics ? (lyric ?? "") : noteName(name.replace(/-?\d+$/, "")),
      className: sung?.[index]?.verdict ?? "unmarked",
    };
  };
  const staves: StaffPlan[] = [{ clef, top: TOP_PIXELS + headroom, headOf: written }];
  return sung
    ? [...staves, { clef, top: TOP_PIXELS + STAFF_PIXELS + 2 * headroom, headOf: (index) => sungHead(notes[index], sung[index]) }]
    : staves;
}

/** What was sung, moved to the octave nearest the written note, so that the two staves can be compared at a glance. */
function sungHead(written: ScoreNote | undefined, sung: SungNote | undefined): Head {
  const verdict = sung?.verdict ?? "missed";
  if (!written || typeof sung?.cents !== "number") return { name: null, words: SYMBOLS[verdict], className: verdict };
  const semitones = sung.cents / 100;
  const midi = written.pitch + semitones - 12 * Math.round(semitones / 12);
  return {
    name: verdict === "right" ? written.name : `${spelling(midi)}${octave(midi)}`,
    words: verdict === "flat" || verdict === "sharp" ? signed(sung.cents) : SYMBOLS[verdict],
    className: verdict,
  };
}

/** Engraved only when it comes near the view, so that a long score opens at once. */
function Line({ bars, staves, scale, current }: { bars: PlacedBar[]; staves: StaffPlan[]; scale: number; current: number }) {
  const host = useRef<HTMLDivElement>(null);
  const [drawings, setDrawings] = useState(0);
  const height = (staves.at(-1)?.top ?? 0) + STAFF_PIXELS - 2 * TOP_PIXELS;
  const isCurrent = bars.some((bar) => bar.figures.some(({ note, isFirst }) => note === current && isFirst));

  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        observer.disconnect();
        import("./engraver")
          .then(({ engrave }) => {
            engrave(element, bars, staves, height);
            setDrawings((count) => count + 1);
          })
          .catch(report);
      },
      { root: element.parentElement, rootMargin: "300px" },
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [bars, staves]);

  useEffect(() => {
    const figures = host.current?.querySelectorAll(`[data-note="${current}"]`) ?? [];
    for (const figure of figures) figure.classList.add("current");
    return () => figures.forEach((figure) => figure.classList.remove("current"));
  }, [current, drawings]);

  useEffect(() => {
    if (isCurrent) host.current?.parentElement?.scrollTo({ top: host.current.offsetTop });
  }, [isCurrent]);

  const label = text.notation(bars[0]?.number ?? 1, bars.at(-1)?.number ?? 1);
  return (
    <div
      ref={host}
      role="img"
      aria-label={label}
      style={{ height: `${scale * height}px`, width: `${scale * (widthOf(bars) + 2)}px` }}
    />
  );
}
