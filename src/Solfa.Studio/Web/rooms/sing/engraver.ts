// VexFlow and its music font are most of the studio's weight, so this module is loaded only when a score is shown.
import bravura from "@vexflow-fonts/bravura/bravura.woff2";
import {
  Accidental,
  Beam,
  Dot,
  Font,
  Formatter,
  Stave,
  StaveNote,
  StaveTie,
  SVGContext,
  Tuplet,
  VexFlow,
  Voice,
} from "vexflow/core";
import { sum, widthOf, type PlacedBar } from "./lines";
import type { Figure } from "./rhythm";

const KEYS = ["Cb", "Gb", "Db", "Ab", "Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#"];
const WORDS_BELOW_PIXELS = 38;
const BAR_END_PIXELS = 16;

/** What one staff shows of a note. */
export interface Head {
  /** A spelled note such as "Bb3", or null for a rest in its place. */
  readonly name: string | null;
  readonly words: string;
  readonly className: string;
}

export interface StaffPlan {
  readonly clef: "treble" | "bass";
  readonly top: number;
  readonly headOf: (note: number) => Head;
}

await Font.load("Bravura", bravura);
VexFlow.setFonts("Bravura", "Figtree", "sans-serif");

/** Draws one line of bars, on one staff or more. Each note's drawing gets its index as `data-note`. */
export function engrave(host: HTMLElement, bars: readonly PlacedBar[], staves: readonly StaffPlan[], height: number): void {
  host.replaceChildren();
  const pen = new SVGContext(host);
  pen.svg.setAttribute("viewBox", `0 0 ${widthOf(bars) + 2} ${height}`);
  pen.svg.setAttribute("width", String(widthOf(bars) + 2));
  for (const plan of staves) {
    let left = 0;
    const drawn = bars.flatMap((bar) => drawBar(pen, bar, plan, (left += bar.width) - bar.width));
    drawn.forEach(({ figure, note }, index) => {
      if (!figure.isFirst && !note.isRest())
        new StaveTie({ firstNote: drawn[index - 1]?.note, lastNote: note }).setContext(pen).draw();
    });
  }

  write(pen, String(bars[0]?.number), 8, (staves[0]?.top ?? 0) + 18, "bar-number");
}

function drawBar(pen: SVGContext, bar: PlacedBar, plan: StaffPlan, left: number) {
  const key = KEYS[bar.sharps + 7] ?? "C";
  const stave = new Stave(left, plan.top, bar.width);
  if (left === 0) stave.addClef(plan.clef);
  if (bar.showsKey) stave.addKeySignature(key);
  if (bar.showsMeter) stave.addTimeSignature(bar.meter);
  stave.setContext(pen).draw();

  const drawn = bar.figures.map((figure) => ({ figure, note: createNote(figure, plan).setStave(stave) }));
  if (drawn.length === 0) return [];
  const notes = drawn.map(({ note }) => note);
  const triplets = [...new Set(bar.figures.map(({ triplet }) => triplet))]
    .filter((quarter) => quarter !== undefined)
    .map(
      (quarter) =>
        new Tuplet(
          notes.filter((_, index) => bar.figures[index]?.triplet === quarter),
          { numNotes: 3, notesOccupied: 2 },
        ),
    );
  const voice = new Voice(bar.meter).setMode(Voice.Mode.SOFT).addTickables(notes);
  Accidental.applyAccidentals([voice], key);
  const beams = Beam.generateBeams(notes, { groups: Beam.getDefaultBeamGroups(bar.meter) });
  for (const triplet of triplets) triplet.setTupletLocation(Tuplet.LOCATION_TOP); // Below, it would run into the words.
  new Formatter().joinVoices([voice]).formatToStave([voice], stave);
  space(notes, bar, stave);

  for (const { figure, note } of drawn) drawNote(pen, figure, note, plan, stave.getYForLine(4) + WORDS_BELOW_PIXELS);
  for (const part of [...beams, ...triplets]) part.setContext(pen).draw();
  return drawn;
}

function createNote({ note, value }: Figure, { clef, headOf }: StaffPlan): StaveNote {
  const name = note === null ? null : headOf(note).name;
  const key = name?.replace(/-?\d+$/, "/$&") ?? (clef === "treble" ? "b/4" : "d/3");
  const created = new StaveNote({ clef, keys: [key], duration: name ? value : `${value}r`, autoStem: true });
  if (value.endsWith("d")) Dot.buildAndAttach([created]);
  return created;
}

/** Places notes by the room that their words need, which also lines the sung staff up with the written one. */
function space(notes: StaveNote[], bar: PlacedBar, stave: Stave): void {
  const stretch = (stave.getNoteEndX() - stave.getNoteStartX() - BAR_END_PIXELS) / sum(bar.needs);
  notes.forEach((note, index) => {
    const need = bar.needs[index] ?? 0;
    note.getTickContext().setX(stretch * sum(bar.needs.slice(0, index)) + need / 2 - BAR_END_PIXELS / 2);
  });
}

function drawNote(pen: SVGContext, figure: Figure, note: StaveNote, plan: StaffPlan, wordsY: number): void {
  const group = pen.openGroup("figure");
  note.setContext(pen).draw();
  if (figure.note !== null) {
    const { words, className } = plan.headOf(figure.note);
    group.dataset.note = String(figure.note);
    group.classList.add(className);
    if (figure.isFirst && words) write(pen, words, note.getAbsoluteX() + note.getGlyphWidth() / 2, wordsY, "words");
  }

  pen.closeGroup();
}

function write(pen: SVGContext, words: string, x: number, y: number, className: string): void {
  pen.openGroup(className);
  pen.fillText(words, x, y);
  pen.closeGroup();
}
