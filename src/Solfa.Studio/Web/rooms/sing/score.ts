import type { Advice } from "../../ui/advice";
import { PAINT, type Track } from "../../ui/roll";

/** A stretch of a score, in seconds. */
interface Place {
  readonly start: number;
  readonly end: number;
}

export interface Bar extends Place {
  readonly key: string;
}

export interface ScoreNote extends Place {
  readonly pitch: number;
  readonly name: string;
  readonly lyric: string | null;
}

export interface Score {
  readonly title: string;
  readonly duration: number;
  /** Seconds of counting in, and of each click. */
  readonly countIn: number;
  readonly pulse: number;
  readonly parts: { name: string; note_count: number; chosen: boolean }[];
  readonly markedTempo: number;
  /** For each bar, its number in print. */
  readonly printedBars: number[];
  readonly bars: Bar[];
  readonly notes: ScoreNote[];
  /** What was odd about its file. */
  readonly warnings?: string[];
}

export type Verdict = "right" | "flat" | "sharp" | "other-octave" | "missed" | "not-reached" | "doubtful";

/** A written note and what was sung for it. Times are those of the take. */
export interface SungNote {
  readonly bar: number;
  readonly name: string;
  readonly lyric: string | null;
  readonly written: number;
  readonly target: number;
  readonly start: number;
  readonly end: number;
  readonly sung: number | null;
  readonly cents: number | null;
  readonly verdict: Verdict;
  readonly late: number | null;
  readonly timing: "unknown" | "on-time" | "early" | "late";
  readonly rest: "kept" | "held-through" | "note-added";
}

export interface SongMarks {
  readonly accuracy: number;
  readonly notes: SungNote[];
  readonly advice: Advice[];
  readonly track: Track;
}

export const VERDICT_COLORS: Record<Verdict, string> = {
  right: PAINT.good,
  flat: PAINT.flat,
  sharp: PAINT.sharp,
  "other-octave": PAINT.accent,
  missed: `${PAINT.bad}88`,
  "not-reached": PAINT.faint,
  doubtful: PAINT.faint,
};

/** What stands beside each colour, so that the colour is never needed. */
export const SYMBOLS: Record<Verdict, string> = {
  right: "✓",
  flat: "↓",
  sharp: "↑",
  "other-octave": "8",
  missed: "✕",
  "not-reached": "–",
  doubtful: "?",
};

/** The index of the last item that has started by a time, or -1. */
export const indexAt = (items: readonly { start: number }[], seconds: number | null) =>
  seconds === null ? -1 : items.findLastIndex(({ start }) => start <= seconds);
