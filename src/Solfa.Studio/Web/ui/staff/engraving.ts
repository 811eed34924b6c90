// OpenSheetMusicDisplay is most of the studio's weight, so this module is loaded only when a staff is shown.
import { OpenSheetMusicDisplay, type GraphicalMeasure, type Note, type VexFlowGraphicalNote } from "opensheetmusicdisplay";
import { placesIn, voiceKey, type Places } from "./places";

/** The library measures in staff spaces, and draws each this large. */
const SPACE_PIXELS = 10;

/** A long score is drawn this far at first, so that it opens at once. */
const FIRST_BARS = 128;

/** On a narrow screen the music is drawn this wide and shrunk, which keeps two bars to a line. */
const LEAST_WIDTH_PIXELS = 520;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A piece of MusicXML, drawn in an element. Each note's head, stem and words carry its index in its part as `data-note`. */
export class Engraving {
  private readonly display: OpenSheetMusicDisplay;
  private drawnBars = FIRST_BARS;

  private constructor(
    private readonly host: HTMLElement,
    private readonly places: Places,
    isPaged: boolean,
  ) {
    this.display = new OpenSheetMusicDisplay(host, {
      autoResize: false,
      disableCursor: true,
      drawCredits: false,
      drawTitle: isPaged,
      drawPartNames: false,
      drawMetronomeMarks: isPaged,
      drawMeasureNumbersOnlyAtSystemStart: true,
      autoGenerateMultipleRestMeasuresFromRestMeasures: isPaged,
      defaultFontFamily: 'Figtree, system-ui, "Noto Sans CJK TC", sans-serif',
      pageFormat: isPaged ? "A4_P" : "Endless",
    });
    const rules = this.display.EngravingRules;
    Object.assign(rules, { LyricsHeight: 1.5, ChordSymbolTextHeight: 1.7, MeasureNumberLabelHeight: 1.2 });
    Object.assign(rules, { PageLeftMargin: 1, PageRightMargin: 1, PageTopMargin: 1, PageBottomMargin: 1 });
    if (isPaged) this.drawnBars = Infinity;
  }

  /** `isPaged` lays it out on titled sheets of A4, for printing. */
  static async load(host: HTMLElement, musicXml: string, isPaged = false): Promise<Engraving> {
    const document = new DOMParser().parseFromString(musicXml, "application/xml");
    const engraving = new Engraving(host, placesIn(document), isPaged);
    await engraving.display.load(document);
    return engraving;
  }

  /** Draws it afresh, as wide as its element now is. */
  draw(): void {
    const { display } = this;
    display.Zoom = Math.min(1, this.host.offsetWidth / LEAST_WIDTH_PIXELS);
    display.EngravingRules.MaxMeasureToDrawIndex = Math.min(this.drawnBars, display.Sheet.SourceMeasures.length) - 1;
    this.host.replaceChildren();
    display.render();
    for (const { IdString, Voices } of display.Sheet.Instruments)
      for (const { VoiceId, VoiceEntries } of Voices) {
        const indices = this.places.notes.get(voiceKey(IdString, VoiceId));
        VoiceEntries.flatMap(({ Notes }) => Notes)
          .filter((note) => !note.isRest())
          .forEach((note, at) => this.elementsOf(note).forEach((element) => (element.dataset.note = indices?.[at])));
      }
  }

  /** Draws twice as many bars of a long score, and tells whether there were more. */
  extend(): boolean {
    if (this.drawnBars >= this.display.Sheet.SourceMeasures.length) return false;
    this.drawnBars *= 2;
    this.draw();
    return true;
  }

  /** Where each of the score's bars lies, over all its staves. Those of a rest of several bars share one box. */
  bars(): (Box | undefined)[] {
    const boxes: (Box | undefined)[] = [];
    const drawn: (GraphicalMeasure | undefined)[][] = this.display.GraphicSheet.MeasureList.slice(0, this.drawnBars);
    drawn.forEach((staves, at) => (boxes[this.places.bars[at] ?? at] = this.boxOf(staves[0], staves.at(-1)) ?? boxes.at(-1)));
    return boxes;
  }

  private boxOf(highest: GraphicalMeasure | undefined, lowest = highest): Box | undefined {
    if (!highest?.ParentStaffLine || !lowest) return undefined;
    const pixels = SPACE_PIXELS * this.display.Zoom;
    const { AbsolutePosition: corner, Size: size } = highest.PositionAndShape;
    const spaces = lowest.PositionAndShape.AbsolutePosition.y - corner.y + this.display.EngravingRules.StaffHeight;
    return { left: pixels * corner.x, top: pixels * corner.y, width: pixels * size.width, height: pixels * spaces };
  }

  private elementsOf(note: Note): SVGElement[] {
    const drawn = this.display.EngravingRules.GNote(note) as VexFlowGraphicalNote | undefined;
    if (!drawn) return [];
    const isInChord = note.ParentVoiceEntry.Notes.length > 1;
    const figure = isInChord ? [drawn.getNoteheadSVGs()[drawn.vfnoteIndex]] : [drawn.getSVGGElement(), drawn.getStemSVG()];
    const words = drawn.parentVoiceEntry.parentStaffEntry.LyricsEntries.filter(
      ({ LyricsEntry }) => LyricsEntry.Parent === note.ParentVoiceEntry,
    ).map(({ GraphicalLabel }) => GraphicalLabel.SVGNode);
    return [...figure, ...words].filter((element) => element instanceof SVGElement);
  }
}
