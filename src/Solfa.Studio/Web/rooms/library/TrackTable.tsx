import { clock } from "../../core/language";
import { keyName } from "../../core/music";
import { Button } from "../../ui/controls";
import { ICONS } from "../../ui/Icon";
import { labelName } from "../../core/labels";
import { text } from "./text";
import { placeOf, type Track } from "./tracks";

const LIKENESS = "M4 9.5c3-4 5-4 8-.5s5 3.5 8-.5M4 16c3-4 5-4 8-.5s5 3.5 8-.5";
const UNKNOWN = "–";

interface Actions {
  onPlay: (track: Track) => void;
  onLike: (track: Track) => void;
  onLearn: (track: Track) => void;
}

interface Props extends Actions {
  tracks: readonly Track[];
  soundingId: number | undefined;
}

export function TrackTable({ tracks, soundingId, ...actions }: Props) {
  const hasDistance = tracks.some(({ distance }) => distance !== null);
  return (
    <table class="library-tracks">
      <thead>
        <tr>
          <th>
            <span class="unseen">{text.player}</span>
          </th>
          <th>{text.track}</th>
          {[text.genre, text.key, text.tempo, text.length].map((name) => (
            <th key={name} class="detail">
              {name}
            </th>
          ))}
          {hasDistance && <th>{text.distance}</th>}
          <th>{text.actions}</th>
        </tr>
      </thead>
      <tbody>
        {tracks.map((track) => (
          <TrackRow key={track.id} track={track} isSounding={track.id === soundingId} {...actions} />
        ))}
      </tbody>
    </table>
  );
}

function TrackRow({ track, isSounding, onPlay, onLike, onLearn }: Actions & { track: Track; isSounding: boolean }) {
  const { title, genre, tag_genre, key, camelot, tempo, duration, distance } = track;
  const details = [genre && labelName(genre), key && keyName(key), tempo?.toFixed(0), clock(duration)];
  const remarks = [tag_genre, camelot];
  const [icon, label] = isSounding ? [ICONS.pause, text.pause(title)] : [ICONS.play, text.play(title)];
  return (
    <tr aria-current={isSounding}>
      <td>
        <Button look="bare" icon={icon} label={label} onClick={() => onPlay(track)} />
      </td>
      <td title={track.file}>
        <b>{title}</b>
        <small>{placeOf(track)}</small>
        <small class="details">{[tag_genre, details[0], camelot, ...details.slice(1)].filter(Boolean).join(" · ")}</small>
      </td>
      {details.map((detail, column) => (
        <td key={column} class="detail">
          {detail ?? UNKNOWN}
          {remarks[column] && <small>{remarks[column]}</small>}
        </td>
      ))}
      {distance !== null && <td>{distance.toFixed(2)}</td>}
      <td>
        <Button look="bare" icon={LIKENESS} label={text.moreLike(title)} onClick={() => onLike(track)} />
        <Button look="bare" icon={ICONS.waveform} label={text.learn(title)} onClick={() => onLearn(track)} />
      </td>
    </tr>
  );
}
