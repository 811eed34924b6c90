import { address, type Parameters } from "../../core/server";

/** A stretch of the recording, in its own seconds. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Bar extends Span {
  /** As printed: a pickup is 0. */
  readonly number: number;
  readonly key: string;
  /** When each of its beats falls. A pickup has fewer than `fullPulses`. */
  readonly pulses: readonly number[];
  readonly fullPulses: number;
  readonly pulseSeconds: number;
}

export interface SongChord extends Span {
  /** As it is fingered above the capo; null where no chord sounds. */
  readonly name: string | null;
  readonly unsure: boolean;
}

/** `firstBar` and `lastBar` are indices. */
export interface Section extends Span {
  readonly label: string;
  readonly firstBar: number;
  readonly lastBar: number;
}

export interface SongNote extends Span {
  readonly pitch: number;
  readonly name: string;
  readonly lyric: string | null;
  readonly startsLine: boolean;
  /** Whether a singer is asked for it. */
  readonly sung: boolean;
  readonly unsure: boolean;
}

/** Bars, by their place from 1, that are played so many `times`. The last time, `last_ending` replaces as many closing bars. */
export interface Phrase {
  readonly bars: readonly number[];
  readonly times: number;
  readonly last_ending: readonly number[];
}

/** The engine's chart, which has each section once. */
export interface FoldedChart {
  readonly bars: readonly { number: number; pulses: string[][] }[];
  readonly sections: readonly { name: string; phrases: Phrase[]; variations: { text: string; bars: number[] }[] }[];
  readonly order: readonly { section: number }[];
}

export const INSTRUMENTS = ["guitar", "ukulele", "piano"] as const;

/** How the song is being practised. It is kept with the song. */
export interface Practice {
  readonly transpose: number;
  readonly capo: number;
  /** Per cent of the record's speed, and of its singer's level. */
  readonly speed: number;
  readonly singer: number;
  readonly retunes: boolean;
  readonly clicks: boolean;
  readonly countsIn: boolean;
  readonly speedsUp: boolean;
  readonly simplifies: boolean;
  readonly instrument: (typeof INSTRUMENTS)[number];
  readonly loop: Span | null;
  readonly isLooping: boolean;
  readonly keptLoops: readonly Span[];
}

/** A song as it is shown: corrected, and in the key that is practised. */
export interface Song {
  readonly id: string;
  readonly title: string;
  readonly duration: number;
  readonly hasSound: boolean;
  readonly key: string | null;
  readonly tempo: number | null;
  readonly meter: string;
  /** The frequency of its A4, and how many semitones that is above the nearest note of A440. */
  readonly tuning: number;
  readonly detuning: number;
  readonly suggestedCapo: number;
  readonly corrections: number;
  readonly bars: readonly Bar[];
  readonly chords: readonly SongChord[];
  /** Each chord once, the longest heard first. */
  readonly shapes: readonly { name: string; frets: string; pitchClasses: number[] }[];
  readonly sections: readonly Section[];
  readonly notes: readonly SongNote[];
  /** The lines of its lyrics. */
  readonly words: readonly { start: number; text: string }[];
  readonly chart: FoldedChart;
  readonly exports: readonly string[];
}

export const routeOf = (id: string, path = "", parameters?: Parameters) => address(`/app/songs/${id}${path}`, parameters);

export const pageOf = (id: string) => `#songs/${id}`;

/** Times are rounded on their way, so two that differ by less are the same. */
export const SAME_SECONDS = 0.002;

/** The index of the last item that has started by a time, or -1. */
export const lastStarted = (items: readonly { start: number }[], seconds: number) =>
  items.findLastIndex(({ start }) => start <= seconds + SAME_SECONDS);

/** The index of the item that holds a time, or -1. */
export function holding(items: readonly Span[], seconds: number): number {
  const index = lastStarted(items, seconds);
  return seconds + SAME_SECONDS < (items[index]?.end ?? 0) ? index : -1;
}

export const overlaps = (a: Span, b: Span) => a.start < b.end - SAME_SECONDS && b.start < a.end - SAME_SECONDS;

export const startsIn = (item: Span, { start, end }: Span) =>
  item.start >= start - SAME_SECONDS && item.start < end - SAME_SECONDS;

export const isSameSpan = (a: Span | null, b: Span) =>
  a !== null && Math.abs(a.start - b.start) < SAME_SECONDS && Math.abs(a.end - b.end) < SAME_SECONDS;

/** The bars between two indices, in either order. */
export function spanOfBars({ bars }: Song, one: number, other: number): Span {
  return { start: bars[Math.min(one, other)]?.start ?? 0, end: bars[Math.max(one, other)]?.end ?? 0 };
}

/** The indices of the first and the last bar that a stretch mostly covers. */
export function barsOf({ bars }: Song, { start, end }: Span): [first: number, last: number] {
  const middles = bars.map((bar) => (bar.start + bar.end) / 2);
  const first = Math.min(middles.findLastIndex((middle) => middle < start) + 1, bars.length - 1);
  const last = middles.findLastIndex((middle) => middle < end);
  return [first, Math.max(first, last)];
}

const WIDE_SCRIPT = /[\u2e80-\u9fff\uf900-\uffef]$/;

/** A syllable as it stands in running text: with a space after it where a word ends, in scripts that have spaces. */
export const inText = (lyric: string) =>
  lyric.endsWith("-") ? lyric.slice(0, -1) : WIDE_SCRIPT.test(lyric) ? lyric : `${lyric} `;

export interface Line extends Span {
  readonly notes: readonly SongNote[];
}

/** The lines of the lyrics, each with the notes that carry its syllables. */
export function linesOf({ notes }: Song): Line[] {
  const lines: SongNote[][] = [];
  for (const note of notes.filter(({ lyric }) => lyric !== null))
    if (note.startsLine || lines.length === 0) lines.push([note]);
    else lines.at(-1)?.push(note);
  return lines.map((line) => ({ start: line[0]?.start ?? 0, end: line.at(-1)?.end ?? 0, notes: line }));
}
