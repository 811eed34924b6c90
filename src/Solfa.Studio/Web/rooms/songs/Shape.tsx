import { chordName } from "../../core/music";
import { ChordDiagram } from "../../ui/ChordDiagram";
import { Keyboard } from "../../ui/Keyboard";
import type { Session } from "./Session";

const MIDDLE_C = 60;

/** How to play one of the song's chords on the chosen instrument. */
export function Shape({ session, name }: { session: Session; name: string }) {
  const { instrument } = session.practice.value;
  const { frets = "", pitchClasses = [] } = session.song.value.shapes.find((shape) => shape.name === name) ?? {};
  if (instrument !== "piano") return <ChordDiagram name={name} frets={frets} instrument={instrument} />;

  const root = pitchClasses[0] ?? 0;
  const marked = pitchClasses.map((note) => MIDDLE_C + note + (note < root ? 12 : 0));
  return <Keyboard label={chordName(name)} low={MIDDLE_C} high={MIDDLE_C + 23} marked={marked} />;
}
