import type { Bar, Score, ScoreNote } from "./score";

/** Ticks in a quarter note: enough for 32nd notes and for triplet eighths. */
export const QUARTER = 24;

const TRIPLET_EIGHTH = QUARTER / 3;

/** A played note that stops this little before the next, in quarter notes, is written as reaching it. */
const LEGATO_BEATS = 0.2;

/** Ticks and VexFlow's name for each value, the longest first. A "d" is a dot. */
const VALUES = [
  [96, "w"],
  [72, "hd"],
  [48, "h"],
  [36, "qd"],
  [24, "q"],
  [18, "8d"],
  [12, "8"],
  [9, "16d"],
  [6, "16"],
  [3, "32"],
] as const;

/** One note head or rest. */
export interface Figure {
  /** An index into the score's notes, or null for a rest. Figures of one note are tied. */
  readonly note: number | null;
  readonly isFirst: boolean;
  readonly ticks: number;
  readonly value: string;
  /** The quarter of the bar whose triplet it belongs to. */
  readonly triplet?: number;
}

export interface WrittenBar extends Bar {
  readonly number: number;
  readonly figures: Figure[];
}

/** Turns notes, which may be played freely and cross bar lines, into the values, rests and ties that a copyist would write. */
export function writeOut(score: Score, firstBar: number): WrittenBar[] {
  const notes = score.notes.map((note, index) => ({ index, from: note.beat, to: writtenEnd(note, score.notes[index + 1]) }));
  const begun = new Set<number>();
  let next = 0;
  return score.bars.map((bar, barIndex) => {
    while ((notes[next]?.to ?? Infinity) <= bar.beat) next++;
    let end = next;
    while ((notes[end]?.from ?? Infinity) < bar.beat + bar.beats) end++;
    const inBar = notes.slice(next, end).map(({ index, from, to }) => ({ index, from: from - bar.beat, to: to - bar.beat }));
    return { ...bar, number: firstBar + barIndex, figures: new BarWriter(bar, inBar, begun).figures };
  });
}

function writtenEnd(note: ScoreNote, next: ScoreNote | undefined): number {
  const end = note.beat + note.beats;
  return next && next.beat - end < LEGATO_BEATS ? next.beat : end;
}

const isNear = (beats: number, parts: number) => Math.abs(beats - Math.round(beats * parts) / parts) < 0.01;

class BarWriter {
  readonly figures: Figure[] = [];
  private readonly triplets: Set<number>;
  private readonly pulse: number;
  private position = 0;

  constructor(
    bar: Bar,
    notes: { index: number; from: number; to: number }[],
    private readonly begun: Set<number>,
  ) {
    const length = Math.round(bar.beats * QUARTER);
    this.pulse = /^(3|6|9|12)\/8$/.test(bar.meter) ? 1.5 * QUARTER : QUARTER;
    this.triplets = new Set(
      notes
        .flatMap(({ from, to }) => [from, to])
        .filter((at) => isNear(at, 3) && !isNear(at, 1))
        .map(Math.floor),
    );
    for (const { index, from, to } of notes) {
      const start = Math.min(length, Math.max(this.position, this.snap(from)));
      const least = from < 0 ? 0 : this.triplets.has(Math.floor(start / QUARTER)) ? TRIPLET_EIGHTH : QUARTER / 8;
      this.fill(start, null);
      this.fill(Math.min(length, Math.max(start + least, this.snap(to))), index);
    }

    this.fill(length, null);
  }

  private snap(beats: number): number {
    const parts = this.triplets.has(Math.floor(beats)) ? 3 : isNear(beats, 8) ? 8 : 4;
    return (Math.round(beats * parts) * QUARTER) / parts;
  }

  private fill(end: number, note: number | null): void {
    while (this.position < end) {
      const shape = this.longest(end, note === null);
      if (!shape) return void (this.position = end);
      this.figures.push({ ...shape, note, isFirst: note !== null && !this.begun.has(note) });
      if (note !== null) this.begun.add(note);
      this.position += shape.ticks;
    }
  }

  /** The longest value that fits and does not hide the beat. */
  private longest(end: number, isRest: boolean): Pick<Figure, "ticks" | "value" | "triplet"> | undefined {
    const { position, pulse } = this;
    const quarter = Math.floor(position / QUARTER);
    if (this.triplets.has(quarter)) {
      const isLong = Math.min(end, (quarter + 1) * QUARTER) - position >= 2 * TRIPLET_EIGHTH;
      return { ticks: (isLong ? 2 : 1) * TRIPLET_EIGHTH, value: isLong ? "q" : "8", triplet: quarter };
    }

    const room =
      Math.min(end, ...[...this.triplets].filter((later) => later > quarter).map((later) => later * QUARTER)) - position;
    const offset = position % pulse;
    const mayCross = (ticks: number) =>
      (offset === 0 && ticks % pulse === 0) || (pulse === QUARTER && !isRest && offset % 12 === 0 && ticks <= 36);
    const found = VALUES.find(([ticks]) => ticks <= room && (offset + ticks <= pulse || mayCross(ticks)));
    return found && { ticks: found[0], value: found[1] };
  }
}
