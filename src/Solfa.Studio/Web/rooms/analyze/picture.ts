import type { PitchPoint } from "../../audio/live";
import { clock } from "../../core/language";
import { chordName, noteName } from "../../core/music";
import type { Surface } from "../../ui/Canvas";
import { FONT, GUTTER_PIXELS, lineOf, PAINT, Roll, spanOf } from "../../ui/roll";
import type { Analysis, ChordSpan } from "./analysis";

const RULER_PIXELS = 20;
const CHORD_PIXELS = 34;
const TOP_PIXELS = RULER_PIXELS + CHORD_PIXELS + 8;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800];
const LEAST_TICK_PIXELS = 70;

/** This share of the highest and of the lowest notes may fall outside the picture, lest one stray squeeze the rest. */
const STRAY_SHARE = 0.02;

/** Paints any stretch of a song: a ruler, a lane of chords, and the notes and melody over the spectrogram. */
export class SongPicture {
  private readonly line: PitchPoint[];
  private readonly span: { low: number; high: number };

  constructor(
    private readonly song: Analysis,
    private readonly spectrogram: HTMLImageElement,
  ) {
    const pitches = song.notes.map(({ pitch }) => pitch).sort((a, b) => a - b);
    const strays = Math.floor(STRAY_SHARE * pitches.length);
    const { low, high } = pitches.length > 0 ? spanOf(pitches.slice(strays, pitches.length - strays)) : song.spectrogram;
    this.span = { low: low - 2, high: high + 1 };
    this.line = lineOf(song.melody, 440);
  }

  draw(surface: Surface, from: number, pixelsPerSecond: number, cursor: number): void {
    const { song } = this;
    const roll = new Roll(surface, {
      from,
      to: from + (surface.width - GUTTER_PIXELS) / pixelsPerSecond,
      ...this.span,
      top: TOP_PIXELS,
    });
    roll.paint(() => {
      this.drawSpectrogram(surface, roll);
      for (const time of song.downbeats) roll.rule(time, "#ffffff1c");
      for (const note of song.notes)
        roll.box(
          note,
          note.start <= cursor && cursor < note.end ? PAINT.ink : PAINT.accent,
          roll.shows(note) ? noteName(note.name) : "",
        );
      roll.line(this.line, 1.8);
      surface.pen.clearRect(0, 0, surface.width, TOP_PIXELS);
      drawRuler(surface, roll, from, pixelsPerSecond);
      for (const chord of song.chords) if (chord.label !== "N" && roll.shows(chord)) drawChord(surface, roll, chord, cursor);
      roll.rule(cursor, PAINT.ink, 2);
    });
  }

  private drawSpectrogram({ pen }: Surface, roll: Roll): void {
    const { low, high, seconds } = this.song.spectrogram;
    if (this.spectrogram.naturalWidth === 0) return;
    pen.drawImage(this.spectrogram, roll.x(0), roll.y(high), roll.x(seconds) - roll.x(0), roll.y(low) - roll.y(high));
  }
}

function drawRuler({ pen, width }: Surface, roll: Roll, from: number, pixelsPerSecond: number): void {
  const step = TICK_SECONDS.find((seconds) => seconds * pixelsPerSecond >= LEAST_TICK_PIXELS) ?? 3600;
  pen.fillStyle = PAINT.muted;
  for (let time = step * Math.floor(from / step); roll.x(time) < width; time += step)
    pen.fillText(clock(time), roll.x(time) + 2, RULER_PIXELS / 2 - 2);
}

function drawChord({ pen }: Surface, roll: Roll, { start, end, name }: ChordSpan, cursor: number): void {
  const [left, right] = [Math.max(GUTTER_PIXELS, roll.x(start)), roll.x(end)];
  const isNow = start <= cursor && cursor < end;
  pen.fillStyle = isNow ? PAINT.accent : `${PAINT.accent}30`;
  pen.beginPath();
  pen.roundRect(left + 1, RULER_PIXELS, Math.max(1, right - left - 2), CHORD_PIXELS, 8);
  pen.fill();
  pen.font = FONT.replace("12px", "16px");
  pen.fillStyle = isNow ? PAINT.night : PAINT.ink;
  if (pen.measureText(chordName(name)).width + 12 < right - left)
    pen.fillText(chordName(name), left + 8, RULER_PIXELS + CHORD_PIXELS / 2 + 1);
  pen.font = FONT;
}
