import "./Keyboard.css";
import { useEffect, useId, useRef } from "preact/hooks";
import { isBlackKey, noteName, pitchClass, pitchName, range, spelling } from "../core/music";
import { useWidth } from "./useWidth";

interface Props {
  label: string;
  /** MIDI numbers of the two outer keys, which are white. */
  low: number;
  high: number;
  marked: readonly number[];
  /** Makes it a control, on which the one marked key is the choice and the arrow keys move it. */
  onPick?: (midi: number) => void;
}

export function Keyboard({ label, low, high, marked, onPick }: Props) {
  const name = useId();
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);

  // On a phone only some of the keys are in view.
  useEffect(() => {
    const key = frame.current?.querySelector<HTMLElement>(".marked");
    if (key && frame.current) frame.current.scrollLeft = key.offsetLeft - width / 2;
  }, [width]);

  return (
    <div ref={frame} class={`keyboard ${onPick ? "playable" : ""}`} role={onPick ? "radiogroup" : "img"} aria-label={label}>
      {range(low, high).map((midi) => {
        const isMarked = marked.includes(midi);
        return (
          <span key={midi} class={`${isBlackKey(midi) ? "black" : "white"} ${isMarked ? "marked" : ""}`}>
            {onPick && (
              <input type="radio" name={name} aria-label={pitchName(midi)} checked={isMarked} onClick={() => onPick(midi)} />
            )}
            {onPick && !isBlackKey(midi) && (
              <small aria-hidden="true">{pitchClass(midi) === 0 ? pitchName(midi) : noteName(spelling(midi))}</small>
            )}
          </span>
        );
      })}
    </div>
  );
}
