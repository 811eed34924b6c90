import { Button } from "../../../ui/controls";
import { SONG_ICONS } from "../icons";

/** What each way is called, and what it does. A way that is not open is left out. */
type Way = readonly [label: string, move: (() => void) | undefined];

/** A pair of arrows that move something back or on. */
export function Nudge({ label, back, on }: { label: string; back: Way; on: Way }) {
  return (
    <div class="nudge">
      <span>{label}</span>
      {back[1] && <Button look="bare" icon={SONG_ICONS.earlier} label={back[0]} onClick={back[1]} />}
      {on[1] && <Button look="bare" icon={SONG_ICONS.later} label={on[0]} onClick={on[1]} />}
    </div>
  );
}
