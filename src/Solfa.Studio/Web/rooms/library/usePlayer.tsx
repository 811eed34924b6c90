import { useRef, useState } from "preact/hooks";
import { Problem, report } from "../../core/problem";
import { address, getJson, request } from "../../core/server";
import { text } from "./text";
import { placeOf, TRACKS, type Track } from "./tracks";

interface Playing {
  readonly track: Track;
  /** The list that it was started from, which goes on playing whatever is searched for meanwhile. */
  readonly queue: readonly Track[];
  /** Whether the server decodes it, because the browser could not. */
  readonly asWav?: true;
}

/** Asks the server why the browser could not play a track. */
async function whyUnplayable({ id, title }: Track): Promise<Problem> {
  let cause = () => text.browserFailed;
  try {
    const { state } = await getJson<{ state: "unchanged" | "changed" | "missing" }>(`${TRACKS}/${id}`);
    const decoded = address(`${TRACKS}/${id}/audio`, { wav: true });
    if (state === "unchanged") await request(decoded, { headers: { Range: "bytes=0-0" } });
    else cause = () => text[state];
  } catch (error) {
    if (error instanceof Problem) cause = error.words;
  }
  return new Problem(() => `${text.unplayable(title)} ${cause()}`);
}

/** Plays tracks with the browser's own player, which streams them and so starts a long one at once. */
export function usePlayer() {
  const element = useRef<HTMLAudioElement>(null);
  const [playing, setPlaying] = useState<Playing | null>(null);
  const [isPaused, setPaused] = useState(false);

  function toggle(track: Track, queue: readonly Track[]) {
    if (track.id !== playing?.track.id) setPlaying({ track, queue });
    else if (element.current?.paused) element.current.play().catch(report);
    else element.current?.pause();
  }

  function playNext({ track, queue }: Playing) {
    const next = queue[queue.indexOf(track) + 1];
    if (next) setPlaying({ track: next, queue });
  }

  function recover(failed: Playing) {
    if (!failed.asWav) {
      setPlaying({ ...failed, asWav: true });
      return;
    }

    setPlaying(null);
    playNext(failed);
    void whyUnplayable(failed.track).then(report);
  }

  const bar = playing && (
    <section class="stage library-player" aria-label={text.player}>
      <p>
        <b>{playing.track.title}</b>
        <small>{placeOf(playing.track)}</small>
      </p>
      <audio
        ref={element}
        controls
        autoplay
        src={address(`${TRACKS}/${playing.track.id}/audio`, { wav: playing.asWav })}
        onPlay={() => setPaused(false)}
        onPause={() => setPaused(true)}
        onEnded={() => playNext(playing)}
        onError={() => recover(playing)}
      />
    </section>
  );
  return { bar, toggle, soundingId: isPaused ? undefined : playing?.track.id };
}
