import "./ChordDiagram.css";
import { translated } from "../core/language";
import { chordName } from "../core/music";
import { address } from "../core/server";

const text = translated({
  en: { label: (chord: string, frets: string) => `${chord} on guitar ${frets}`.trim() },
  zh: { label: (chord, frets) => `${chord} 的吉他按法 ${frets}`.trim() },
});

/** The engine's own drawing, used as a mask so that it takes the colour of the text round it. */
export function ChordDiagram({ name, frets = "" }: { name: string; frets?: string }) {
  const maskImage = `url("${address("/app/diagram", { chords: name })}")`;
  return <div class="chord-diagram" role="img" aria-label={text.label(chordName(name), frets)} style={{ maskImage }} />;
}
