import { useMemo } from "preact/hooks";
import { locale, signed } from "../../../core/language";
import { useFetched } from "../../../core/useFetched";
import { PlayButton } from "../../../ui/takeButtons";
import { spanName } from "../names";
import type { Session } from "../Session";
import { routeOf, type Span } from "../song";
import type { Kind } from "./take";
import { text } from "./text";

interface PastTake extends Span {
  readonly id: number;
  readonly time: string;
  readonly kind: Kind;
  readonly accuracy: number;
  readonly speed: number;
  readonly transpose: number;
  readonly hasRecording: boolean;
}

/** The song's takes, the newest first. They are asked for again when `latest` changes. */
export function PastTakes({ session, latest }: { session: Session; latest: unknown }) {
  const url = useMemo(() => routeOf(session.id, "/takes", { asked: Date.now() }), [latest]);
  const takes = useFetched<{ takes: PastTake[] }>(url).value?.takes ?? [];
  return (
    takes.length > 0 && (
      <div>
        <h2>{text.past}</h2>
        <ul class="past-takes">
          {takes.map((take) => (
            <li key={take.id}>
              <b>{Math.round(take.accuracy)}</b>
              <span>
                {text.kinds[take.kind]} · {spanName(session.song.value, take)} · {take.speed}%
                {take.transpose !== 0 && ` · ${signed(take.transpose)}`}
                <small>{new Date(take.time).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short" })}</small>
              </span>
              {take.hasRecording && (
                <PlayButton look="bare" name={`take ${take.id}`} label={text.replay} sound={`/app/takes/${take.id}/audio`} />
              )}
            </li>
          ))}
        </ul>
      </div>
    )
  );
}
