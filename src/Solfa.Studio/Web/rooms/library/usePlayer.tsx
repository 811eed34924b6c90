import { useRef, useState } from "preact/hooks";
import { Problem, report } from "../../core/problem";
import { address } from "../../core/server";
import { text } from "./text";
import { placeOf, TRACKS, type Track } from "./tracks";

interface Playing {
  readonly track: Track;
  /** The list that it was started from, which goes on playing whatever is searched for meanwhile. */
  readonly queue: readonly Track[];
  /** Whether the server decodes it, because the browser could not. */
  readonly asWav?: true;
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
    setPlaying(failed.asWav ? null : { ...failed, asWav: true });
    if (failed.asWav) report(new Problem(() => text.unplayable(failed.track.title)));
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
