import { chordName, isBlackKey, range } from "../../core/music";
import { ChordDiagram } from "../../ui/ChordDiagram";
import type { Session } from "./Session";

const WHITE_KEYS = 7;

/** How to play one of the song's chords on the chosen instrument. */
export function Shape({ session, name }: { session: Session; name: string }) {
  const { instrument } = session.practice.value;
  const { frets = "", pitchClasses = [] } = session.song.value.shapes.find((shape) => shape.name === name) ?? {};
  if (instrument !== "piano") return <ChordDiagram name={name} frets={frets} instrument={instrument} />;

  // One octave, since a full keyboard's keys are too thin to read at this size. Black keys are drawn last, over the white.
  const keys = range(0, 11).sort((a, b) => Number(isBlackKey(a)) - Number(isBlackKey(b)));
  return (
    <svg class="octave" viewBox={`0 0 ${10 * WHITE_KEYS} 42`} role="img" aria-label={chordName(name)}>
      {keys.map((key) => {
        const whitesBelow = range(0, key).filter((other) => other < key && !isBlackKey(other)).length;
        const [x, width, height] = isBlackKey(key) ? [10 * whitesBelow - 3.5, 7, 25] : [10 * whitesBelow, 10, 42];
        const look = pitchClasses.includes(key) ? "pressed" : isBlackKey(key) ? "black" : "";
        return <rect key={key} class={look} x={x} width={width} height={height} rx={1.5} />;
      })}
    </svg>
  );
}
