import { audio } from "../audio/player";
import { useSampled } from "./useSampled";

/** The clicks that are left before a first bar, which is a time on the audio clock. */
export function CountIn({ firstBar, pulseSeconds }: { firstBar: number | null; pulseSeconds: number }) {
  const left = useSampled(() => (firstBar === null ? 0 : Math.max(0, Math.ceil((firstBar - audio().currentTime) / pulseSeconds))), firstBar !== null);
  return left > 0 && <p key={left} class="count-in" aria-hidden="true">{left}</p>;
}
