import type { PitchPoint } from "../audio/live";
import { clamp, isBlackKey, midiOf, pitchClass, pitchName, range } from "../core/music";
import type { Surface } from "./Canvas";

/** The stage's colours, as in the dark side of theme.css. */
export const PAINT = {
  ink: "#f1effa",
  muted: "#aca8c8",
  night: "#15122e",
  accent: "#a999ff",
  voice: "#ffc15e",
  good: "#58d9a3",
  flat: "#74bdff",
  sharp: "#ffab70",
  bad: "#ff8d9b",
  faint: "#ffffff38",
  barLine: "#ffffff1c",
} as const;

export const FONT = '600 12px "Figtree", system-ui, sans-serif';

/** The width of the note names on the left. */
export const GUTTER_PIXELS = 40;

/** Frames further apart than this in time or pitch are not joined. */
const BREAK = { seconds: 0.08, semitones: 2.5 };
const LABEL_PIXELS = 12;

/** The room that a key's name has when lesser ones are left out: C is named longest, then G, then D, F and A. */
const SEMITONES_TO_LABEL: Partial<Record<number, number>> = { 0: 12, 7: 5, 2: 2, 5: 2, 9: 2 };

export interface NoteBox {
  readonly start: number;
  readonly end: number;
  readonly pitch: number;
}

/** The stretch of time, in seconds, and of MIDI pitch that a roll shows, under a margin of `top` pixels. */
export interface View {
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
  readonly top?: number;
}

/** A pitch track as the server writes it. */
export interface Track {
  readonly time: number[];
  readonly frequency: number[];
}

export function lineOf(track: Track, a4Hertz: number): PitchPoint[] {
  return track.time.map((time, index) => {
    const hertz = track.frequency[index] ?? 0;
    return [time, hertz > 0 ? midiOf(hertz, a4Hertz) : null];
  });
}

/** A pitch in the octave of the note that is due: a man may sing a woman's part. */
export const inOctaveOf = (due: number, midi: number | null) =>
  midi === null ? null : midi - 12 * Math.round((midi - due) / 12);

/** The pitches to show round some notes: with a margin, and at least an octave. */
export function spanOf(pitches: readonly number[]): { low: number; high: number } {
  const low = pitches.reduce((a, b) => Math.min(a, b), pitches[0] ?? 60);
  const high = pitches.reduce((a, b) => Math.max(a, b), low);
  const margin = Math.max(2, (12 - (high - low)) / 2);
  return { low: low - margin, high: high + margin };
}

/** Draws pitch against time, like a piano roll. */
export class Roll {
  private readonly pen: CanvasRenderingContext2D;
  private readonly top: number;
  private readonly rowPixels: number;

  constructor(
    private readonly surface: Surface,
    private readonly view: View,
  ) {
    this.pen = surface.pen;
    this.top = view.top ?? 0;
    this.rowPixels = (surface.height - this.top) / (view.high - view.low);
    Object.assign(this.pen, { font: FONT, textBaseline: "middle", textAlign: "left", lineJoin: "round", lineCap: "round" });
  }

  x(seconds: number): number {
    return GUTTER_PIXELS + ((seconds - this.view.from) / (this.view.to - this.view.from)) * (this.surface.width - GUTTER_PIXELS);
  }

  y(midi: number): number {
    return this.top + (this.view.high - midi) * this.rowPixels;
  }

  /** Draws the keys' rows and names, and then the contents, which are kept off the names. */
  paint(contents: () => void): void {
    const { pen, rowPixels } = this;
    const keys = range(Math.ceil(this.view.low + 0.5), Math.floor(this.view.high - 0.5));
    for (const midi of keys.filter((key) => !isBlackKey(key))) {
      pen.fillStyle = "#ffffff09";
      pen.fillRect(GUTTER_PIXELS, this.y(midi + 0.5) + 0.5, this.surface.width, rowPixels - 1);
      pen.fillStyle = PAINT.muted;
      if (rowPixels * (SEMITONES_TO_LABEL[pitchClass(midi)] ?? 1) >= LABEL_PIXELS) pen.fillText(pitchName(midi), 2, this.y(midi));
    }

    pen.save();
    pen.beginPath();
    pen.rect(GUTTER_PIXELS, 0, this.surface.width, this.surface.height);
    pen.clip();
    contents();
    pen.restore();
  }

  shows({ start, end }: { start: number; end: number }): boolean {
    return end >= this.view.from && start <= this.view.to;
  }

  /** A note, with words above it if they fit. */
  box(note: NoteBox, color: string, words = ""): void {
    if (!this.shows(note)) return;
    const { pen } = this;
    const [left, width, height] = [this.x(note.start), this.x(note.end) - this.x(note.start), clamp(this.rowPixels, 7, 40)];
    pen.fillStyle = color;
    pen.beginPath();
    pen.roundRect(left + 1, this.y(note.pitch) - height / 2, Math.max(2, width - 2), height, 7);
    pen.fill();
    pen.fillStyle = PAINT.ink;
    if (words && pen.measureText(words).width <= width + 4) pen.fillText(words, left + 2, this.y(note.pitch) - height / 2 - 8);
  }

  /** An upright line, for a bar or the cursor. */
  rule(seconds: number, color: string, width = 1): void {
    this.pen.fillStyle = color;
    this.pen.fillRect(this.x(seconds) - width / 2, this.top, width, this.surface.height);
  }

  /** A pitch line. Where it leaves the view it runs along the edge, so that a singer can see which way to go. */
  line(points: readonly PitchPoint[], width = 3): void {
    const { pen } = this;
    let last: readonly [number, number] | null = null;
    pen.beginPath();
    for (const [time, midi] of points) {
      if (midi === null || time < this.view.from - BREAK.seconds || time > this.view.to + BREAK.seconds) continue;
      if (last && time - last[0] < BREAK.seconds && Math.abs(midi - last[1]) < BREAK.semitones)
        pen.lineTo(this.x(time), this.edged(midi));
      else pen.moveTo(this.x(time), this.edged(midi));
      last = [time, midi];
    }

    // The dark casing keeps the line apart from a note of any colour.
    Object.assign(pen, { strokeStyle: PAINT.night, lineWidth: width + 2 }).stroke();
    Object.assign(pen, { strokeStyle: PAINT.voice, lineWidth: width }).stroke();
  }

  /** A glowing dot where a live line ends. */
  head(points: readonly PitchPoint[]): void {
    const [time, midi] = points.at(-1) ?? [0, null];
    if (midi === null) return;
    for (const [radius, color] of [
      [13, `${PAINT.voice}33`],
      [6, PAINT.voice],
    ] as const) {
      this.pen.fillStyle = color;
      this.pen.beginPath();
      this.pen.arc(this.x(time), this.edged(midi), radius, 0, 2 * Math.PI);
      this.pen.fill();
    }
  }

  private edged(midi: number): number {
    return clamp(this.y(midi), this.top + 2, this.surface.height - 2);
  }
}
