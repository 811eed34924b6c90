import "./ChordDiagram.css";
import { translated } from "../core/language";
import { chordName } from "../core/music";
import { address } from "../core/server";

type Fretted = "guitar" | "ukulele";

const text = translated({
  en: { label: (chord: string, instrument: Fretted, frets: string) => `${chord} on ${instrument} ${frets}`.trim() },
  zh: { label: (chord, instrument, frets) => `${chord} 的${instrument === "guitar" ? "吉他" : "烏克麗麗"}按法 ${frets}`.trim() },
});

export const diagramOf = (name: string, instrument: Fretted) => address("/app/diagram", { chords: name, instrument });

/** The engine's own drawing, used as a mask so that it takes the colour of the text round it. */
export function ChordDiagram({
  name,
  frets = "",
  instrument = "guitar",
}: {
  name: string;
  frets?: string;
  instrument?: Fretted;
}) {
  const maskImage = `url("${diagramOf(name, instrument)}")`;
  return (
    <div class="chord-diagram" role="img" aria-label={text.label(chordName(name), instrument, frets)} style={{ maskImage }} />
  );
}
