import "./Staff.css";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { report } from "../../core/problem";
import { useWidth } from "../useWidth";
import type { Box, Engraving } from "./engraving";

/** How far outside its staves a click or the cursor still belongs to a bar. */
const BAR_MARGIN_PIXELS = 14;

/** The room that is kept above the cursor's line, for its chords and high notes. */
const HEADROOM_PIXELS = 56;

interface Props {
  label: string;
  /** Null while it is on its way. */
  musicXml: string | null;
  /** The indices of the note and of the bar to light and keep in view, or -1. Tied notes count as one. */
  note: number;
  bar: number;
  /** A word for each note, which style sheets find in `data-look`. */
  looks?: readonly string[];
  onPickNote?: (note: number) => void;
  onPickBar?: (bar: number) => void;
}

/** Draws the engine's MusicXML. Where it has several parts, a note's index stands for that note in each. */
export function Staff({ label, musicXml, note, bar, looks, onPickNote, onPickBar }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const paper = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const [engraving, setEngraving] = useState<Engraving | null>(null);
  const [bars, setBars] = useState<readonly (Box | undefined)[]>([]);
  const elementsOf = (selector: string) => [...(paper.current?.querySelectorAll<SVGElement>(selector) ?? [])];
  const extend = () => engraving?.extend() && setBars(engraving.bars());

  useEffect(() => {
    const host = paper.current;
    if (!host || musicXml === null) return;
    let isWanted = true;
    import("./engraving")
      .then(({ Engraving }) => Engraving.load(host, musicXml))
      .then((loaded) => isWanted && setEngraving(loaded), report);
    return () => void (isWanted = false);
  }, [musicXml]);

  useLayoutEffect(() => {
    if (!engraving || width === 0) return;
    const scrolled = frame.current?.scrollTop;
    engraving.draw();
    frame.current?.scrollTo({ top: scrolled, behavior: "instant" });
    setBars(engraving.bars());
  }, [engraving, width]);

  useLayoutEffect(() => {
    for (const element of elementsOf("[data-note]")) element.dataset.look = looks?.[Number(element.dataset.note)] ?? "";
  }, [bars, looks]);

  useLayoutEffect(() => {
    const lit = elementsOf(`[data-note="${note}"]`);
    for (const element of lit) element.classList.add("current");
    return () => lit.forEach((element) => element.classList.remove("current"));
  }, [bars, note]);

  const cursor = bars[bar];
  useEffect(() => {
    if (cursor) frame.current?.scrollTo({ top: cursor.top - HEADROOM_PIXELS });
    else if (bar >= bars.length) extend();
  }, [cursor?.top, bar >= bars.length && bars.length]);

  function pick({ target, clientX, clientY }: MouseEvent) {
    const picked = target instanceof Element ? target.closest<SVGElement>("[data-note]")?.dataset.note : undefined;
    const { left = 0, top = 0 } = paper.current?.getBoundingClientRect() ?? {};
    const pickedBar = bars.findIndex((box) => box && holds(box, clientX - left, clientY - top));
    if (picked && onPickNote) onPickNote(Number(picked));
    else if (pickedBar >= 0) onPickBar?.(pickedBar);
  }

  return (
    <div
      ref={frame}
      class={`staff ${onPickNote ? "pickable" : ""}`}
      role="group"
      aria-label={label}
      aria-busy={bars.length === 0}
      tabIndex={0}
      onClick={pick}
      onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) =>
        scrollTop + 2 * clientHeight > scrollHeight && extend()
      }
    >
      {cursor && <div class="cursor" style={styleOf(cursor)} />}
      <div ref={paper} aria-hidden="true" />
    </div>
  );
}

const holds = ({ left, top, width, height }: Box, x: number, y: number) =>
  x >= left && x < left + width && Math.abs(y - top - height / 2) < height / 2 + 2 * BAR_MARGIN_PIXELS;

const styleOf = ({ left, top, width, height }: Box) => ({
  left: `${left}px`,
  top: `${top - BAR_MARGIN_PIXELS}px`,
  width: `${width}px`,
  height: `${height + 2 * BAR_MARGIN_PIXELS}px`,
});
