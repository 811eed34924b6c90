import { clock } from "../../core/language";
import { keyName } from "../../core/music";
import { Button } from "../../ui/controls";
import { ICONS } from "../../ui/Icon";
import { labelName } from "../analyze/text";
import { text } from "./text";
import { placeOf, type Track } from "./tracks";

const LIKENESS = "M4 9.5c3-4 5-4 8-.5s5 3.5 8-.5M4 16c3-4 5-4 8-.5s5 3.5 8-.5";
const UNKNOWN = "–";

interface Props {
  tracks: readonly Track[];
  soundingId: number | undefined;
  onPlay: (track: Track) => void;
  onLike: (track: Track) => void;
}

export function TrackTable({ tracks, soundingId, onPlay, onLike }: Props) {
  const hasDistance = tracks.some(({ distance }) => distance !== null);
  return (
    <table class="library-tracks">
      <thead>
        <tr>
          <th><span class="unseen">{text.player}</span></th>
          <th>{text.track}</th>
          {[text.genre, text.key, text.tempo, text.length].map((name) => <th key={name} class="detail">{name}</th>)}
          {hasDistance && <th>{text.distance}</th>}
          <th>{text.similar}</th>
        </tr>
      </thead>
      <tbody>
        {tracks.map((track) => {
          const isSounding = track.id === soundingId;
          const details = [track.genre && labelName(track.genre), track.key && keyName(track.key), track.tempo?.toFixed(0), clock(track.duration)];
          return (
            <tr key={track.id} aria-current={isSounding}>
              <td><Button look="bare" icon={isSounding ? ICONS.pause : ICONS.play} label={(isSounding ? text.pause : text.play)(track.title)} onClick={() => onPlay(track)} /></td>
              <td title={track.file}><b>{track.title}</b><small>{placeOf(track)}</small><small class="details">{details.filter(Boolean).join(" · ")}</small></td>
              {details.map((detail, column) => <td key={column} class="detail">{detail ?? UNKNOWN}</td>)}
              {hasDistance && <td>{track.distance?.toFixed(2)}</td>}
              <td><Button look="bare" icon={LIKENESS} label={text.moreLike(track.title)} disabled={track.genre === null} onClick={() => onLike(track)} /></td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
