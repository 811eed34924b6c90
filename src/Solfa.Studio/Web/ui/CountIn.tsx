import { useEffect, useRef } from "preact/hooks";
import { audio } from "../audio/player";
import { useSampled } from "./useSampled";

/** The clicks that are left of a count-in of some `seconds`. `firstBar` is when it ends, on the audio clock. */
export function CountIn({ firstBar, seconds, pulseSeconds }: { firstBar: number | null; seconds: number; pulseSeconds: number }) {
  const clicksLeft = useSampled(() => {
    const left = firstBar === null ? 0 : firstBar - audio().currentTime;
    return left > 0 && left < seconds ? Math.ceil(left / pulseSeconds) : 0;
  }, firstBar !== null);
  const figure = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    figure.current?.scrollIntoView({ block: "nearest" });
  }, [clicksLeft > 0]);
  return (
    clicksLeft > 0 && (
      <p key={clicksLeft} ref={figure} class="count-in" aria-hidden="true">
        {clicksLeft}
      </p>
    )
  );
}
