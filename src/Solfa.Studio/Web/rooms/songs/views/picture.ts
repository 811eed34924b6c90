import type { PitchPoint } from "../../../audio/live";
import { clock } from "../../../core/language";
import { chordName, hertzOf, noteName } from "../../../core/music";
import type { Surface } from "../../../ui/Canvas";
import { FONT, GUTTER_PIXELS, lineOf, PAINT, Roll, spanOf } from "../../../ui/roll";
import type { Song, SongChord, SongNote, Span } from "../song";
import type { Findings } from "./findings";

const RULER_PIXELS = 20;
const CHORD_PIXELS = 34;
const TOP_PIXELS = RULER_PIXELS + CHORD_PIXELS + 8;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800];
const LEAST_TICK_PIXELS = 70;

/** This share of the highest and of the lowest notes may fall outside the picture, lest one stray squeeze the rest. */
const STRAY_SHARE = 0.02;

/** The pitches to show for some notes. */
export function compassOf(notes: readonly SongNote[]): { low: number; high: number } {
  const pitches = notes.map(({ pitch }) => pitch).sort((a, b) => a - b);
  const strays = Math.floor(STRAY_SHARE * pitches.length);
  const { low, high } = spanOf(pitches.slice(strays, pitches.length - strays));
  return { low: low - 2, high: high + 1 };
}

/** Paints any stretch of a song: a ruler, a lane of chords, and the notes and melody over the spectrogram. */
export class SongPicture {
  private readonly line: PitchPoint[];
  private readonly compass: { low: number; high: number };

  /** `semitones` is how much higher the song is shown than its recording. */
  constructor(
    private readonly song: Song,
    private readonly findings: Findings,
    private readonly spectrogram: HTMLImageElement,
    private readonly semitones: number,
  ) {
    this.compass = song.notes.length === 0 && findings.spectrogram ? findings.spectrogram : compassOf(song.notes);
    this.line = findings.melody ? lineOf(findings.melody, hertzOf(69 - semitones)) : [];
  }

  draw(surface: Surface, from: number, pixelsPerSecond: number, cursor: number, lit: number, loop: Span | null): void {
    const { song } = this;
    const roll = new Roll(surface, {
      from,
      to: from + (surface.width - GUTTER_PIXELS) / pixelsPerSecond,
      low: this.compass.low,
      high: this.compass.high,
      top: TOP_PIXELS,
    });
    roll.paint(() => {
      this.drawSpectrogram(surface, roll);
      if (loop) roll.rule((loop.start + loop.end) / 2, `${PAINT.voice}1c`, roll.x(loop.end) - roll.x(loop.start));
      for (const { start } of song.bars) roll.rule(start, PAINT.barLine);
      song.notes.forEach((note, index) => {
        const color = index === lit ? PAINT.ink : note.unsure ? `${PAINT.accent}70` : note.sung ? PAINT.accent : PAINT.flat;
        if (roll.shows(note)) roll.box(note, color, note.lyric ?? noteName(note.name));
      });
      roll.line(this.line, 1.8);
      surface.pen.clearRect(0, 0, surface.width, TOP_PIXELS);
      drawRuler(surface, roll, from, pixelsPerSecond);
      for (const chord of song.chords) if (roll.shows(chord)) drawChord(surface, roll, chord, cursor);
      roll.rule(cursor, PAINT.ink, 2);
    });
  }

  /** The index of the note at a time and a height in the picture, or -1. */
  noteAt(seconds: number, y: number, height: number): number {
    const { low, high } = this.compass;
    const pitch = high - ((y - TOP_PIXELS) / (height - TOP_PIXELS)) * (high - low);
    return this.song.notes.findIndex((note) => note.start <= seconds && seconds < note.end && Math.abs(note.pitch - pitch) < 1);
  }

  private drawSpectrogram({ pen }: Surface, roll: Roll): void {
    if (!this.findings.spectrogram || this.spectrogram.naturalWidth === 0) return;
    const { low, high, seconds } = this.findings.spectrogram;
    const [top, bottom] = [roll.y(high + this.semitones), roll.y(low + this.semitones)];
    pen.drawImage(this.spectrogram, roll.x(0), top, roll.x(seconds) - roll.x(0), bottom - top);
  }
}

function drawRuler({ pen, width }: Surface, roll: Roll, from: number, pixelsPerSecond: number): void {
  const step = TICK_SECONDS.find((seconds) => seconds * pixelsPerSecond >= LEAST_TICK_PIXELS) ?? 3600;
  pen.fillStyle = PAINT.muted;
  for (let time = step * Math.floor(from / step); roll.x(time) < width; time += step)
    pen.fillText(clock(time), roll.x(time) + 2, RULER_PIXELS / 2 - 2);
}

function drawChord({ pen }: Surface, roll: Roll, { start, end, name }: SongChord, cursor: number): void {
  if (name === null) return;
  const [left, right] = [Math.max(GUTTER_PIXELS, roll.x(start)), roll.x(end)];
  const isNow = start <= cursor && cursor < end;
  pen.fillStyle = isNow ? PAINT.accent : `${PAINT.accent}30`;
  pen.beginPath();
  pen.roundRect(left + 1, RULER_PIXELS, Math.max(1, right - left - 2), CHORD_PIXELS, 8);
  pen.fill();
  pen.font = FONT.replace("12px", "16px");
  pen.fillStyle = isNow ? PAINT.night : PAINT.ink;

  // A name is squeezed before it is left out.
  const room = right - left - 10;
  if (pen.measureText(chordName(name)).width < 2 * room)
    pen.fillText(chordName(name), left + 5, RULER_PIXELS + CHORD_PIXELS / 2 + 1, room);
  pen.font = FONT;
}
