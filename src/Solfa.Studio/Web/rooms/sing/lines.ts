import { QUARTER, type Figure, type WrittenBar } from "./rhythm";
import type { ScoreNote } from "./score";

const BAR_PADDING_PIXELS = 22;
const METER_PIXELS = 28;
const CLEF_PIXELS = 44;
const ACCIDENTAL_PIXELS = 11;

/** A last line that is shorter than this share of the page is not stretched across it. */
const STRETCHED_SHARE = 0.55;

export interface PlacedBar extends WrittenBar {
  /** The room that each figure needs, in pixels. */
  readonly needs: number[];
  /** The width of its clef and signatures, and its whole width. */
  readonly header: number;
  readonly width: number;
  readonly showsMeter: boolean;
  readonly showsKey: boolean;
}

/** Wide scripts take about twice the room of Latin letters. */
const lyricPixels = (lyric: string) => 10 + 7.2 * lyric.length + 7 * (lyric.match(/[\u2e80-\uffff]/g)?.length ?? 0);

/** A key's seven notes are neighbours on the line of fifths, from F where there are no sharps. */
function isInKey(name: string, sharps: number): boolean {
  const place = "FCGDAEB".indexOf(name.charAt(0)) + (name.includes("#") ? 7 : name.includes("b") ? -7 : 0) - sharps;
  return place >= 0 && place < 7;
}

/** Breaks bars into lines of a width, and spreads each line across it. */
export function breakLines(bars: readonly WrittenBar[], notes: readonly ScoreNote[], width: number): PlacedBar[][] {
  function needOf({ note, isFirst, ticks }: Figure, sharps: number): number {
    const begun = note !== null && isFirst ? notes[note] : undefined;
    const accidental = begun && !isInKey(begun.name, sharps) ? 2 * ACCIDENTAL_PIXELS : 0;
    return Math.max(16 + accidental + 18 * Math.sqrt(ticks / QUARTER), lyricPixels(begun?.lyric ?? ""));
  }

  function place(bar: WrittenBar, before: WrittenBar | undefined, startsLine: boolean): PlacedBar {
    const [showsMeter, showsKey] = [bar.meter !== before?.meter, startsLine || bar.sharps !== before?.sharps];
    const header =
      (startsLine ? CLEF_PIXELS : 0) +
      (showsMeter ? METER_PIXELS : 0) +
      (showsKey ? ACCIDENTAL_PIXELS * Math.abs(bar.sharps) : 0);
    const needs = bar.figures.map((figure) => needOf(figure, bar.sharps));
    return { ...bar, needs, header, showsMeter, showsKey, width: header + BAR_PADDING_PIXELS + sum(needs) };
  }

  const lines: PlacedBar[][] = [];
  bars.forEach((bar, index) => {
    const line = lines.at(-1);
    const following = place(bar, bars[index - 1], false);
    if (line && widthOf(line) + following.width <= width) line.push(following);
    else lines.push([place(bar, bars[index - 1], true)]);
  });
  return lines.map((line) =>
    spread(line, line === lines.at(-1) && widthOf(line) < STRETCHED_SHARE * width ? 1.25 * widthOf(line) : width),
  );
}

export const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

export const widthOf = (line: readonly PlacedBar[]) => sum(line.map((bar) => bar.width));

function spread(line: PlacedBar[], width: number): PlacedBar[] {
  const headers = sum(line.map((bar) => bar.header));
  const stretch = Math.max(1, (width - headers) / (widthOf(line) - headers));
  return line.map((bar) => ({ ...bar, width: bar.header + stretch * (bar.width - bar.header) }));
}
