import { latencySeconds } from "../../../audio/microphone";
import { audio } from "../../../audio/player";
import { LEAD_SECONDS, readyToRecord, record } from "../../../audio/recorder";
import { post } from "../../../core/server";
import type { Advice } from "../../../ui/advice";
import type { Track } from "../../../ui/roll";
import type { SungNote } from "../../sing/score";
import type { Pass } from "../player/Deck";
import type { Session } from "../Session";
import { barsOf, routeOf, spanOfBars, type Span } from "../song";
import { blocksOf, stereoOf } from "./reference";

export type Kind = "song" | "chords";

/** Long enough for the last note to come back through the slowest loudspeakers. */
const TAIL_SECONDS = 0.6;

/** A take as it was recorded: all that the server needs to mark it, now or later. */
export interface Take {
  readonly kind: Kind;
  readonly pass: Pass;
  /** The bars that were reached. */
  readonly span: Span;
  readonly url: string;
  readonly microphone: Blob;
  /** The microphone on the left, and what was played on the right. */
  readonly both: Blob;
}

export interface PlayedChord {
  readonly start: number;
  readonly name: string;
  readonly heard: string | null;
  readonly right: boolean;
}

/** `accuracy` is absent if the loudspeakers drowned the take. Times are the take's, in which the music starts at `musicStart`. */
export interface TakeMarks {
  readonly bleed: "none" | "cancelled" | "drowned";
  readonly musicStart: number;
  readonly accuracy?: number;
  readonly unsaved?: string;
  readonly notes?: SungNote[];
  readonly advice?: Advice[];
  readonly track?: Track;
  readonly chords?: PlayedChord[];
}

/** What a take would cover: the loop, or else from this bar to the end. */
export function spanToTake({ song, practice, bar }: Session): Span {
  const [{ loop, isLooping }, last] = [practice.value, song.value.bars.length - 1];
  return isLooping && loop
    ? spanOfBars(song.value, ...barsOf(song.value, loop))
    : spanOfBars(song.value, bar.value < last ? bar.value : 0, last);
}

/** Counts in, and records the microphone beside what is played. It gives nothing if it is stopped within the first bar. */
export async function recordTake(session: Session, kind: Kind, stop: AbortSignal): Promise<Take | null> {
  const { player } = session;
  player.pause();
  const whole = spanToTake(session);
  await session.sound.whenMixed();
  await readyToRecord(stop);
  const pass = await player.play(true, whole);
  if (!pass) return null;

  // The take ends with the player, whether that is paused or has come to the end.
  const ended = new AbortController();
  const stopWatching = player.isPlaying.subscribe(
    (isPlaying) => isPlaying || setTimeout(() => ended.abort(), 1000 * TAIL_SECONDS),
  );
  stop.addEventListener("abort", () => player.pause());
  session.isRecording.value = true;
  try {
    const from = pass.at - LEAD_SECONDS;
    const [microphone, reference] = await Promise.all([
      record(from, Infinity, ended.signal),
      record(from, Infinity, ended.signal, blocksOf(player.output)),
    ]);
    const reached = Math.min(player.position(), pass.from + (audio().currentTime - pass.at) * pass.rate);
    const song = session.song.peek();
    const [first, last] = barsOf(song, { start: whole.start, end: reached });
    const span = spanOfBars(song, first, last);
    if (reached < (span.start + (song.bars[first]?.end ?? 0)) / 2) return null;

    const { transpose, capo, speed, retunes } = session.practice.peek();
    const [lead, delay] = [1000 * LEAD_SECONDS, 1000 * latencySeconds()];
    const url = routeOf(song.id, `/takes/${kind}`, {
      from: first + 1,
      to: last + 1,
      transpose,
      capo,
      speed,
      retunes,
      lead,
      delay,
    });
    return { kind, pass, span, url, microphone: microphone.wav, both: await stereoOf(microphone.wav, reference.wav) };
  } finally {
    stopWatching();
    player.pause();
    session.isRecording.value = false;
    session.seek(whole.start);
  }
}

export const markTake = ({ url, both }: Take) => post<TakeMarks>(url, both);
