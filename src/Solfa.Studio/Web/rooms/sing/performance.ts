import { signal } from "@preact/signals";
import type { PitchPoint } from "../../audio/live";
import { microphone } from "../../audio/microphone";
import { submit } from "../../audio/outbox";
import { loadSound, loadTone, mixIn } from "../../audio/player";
import { LEAD_SECONDS, recordAlong, type Recording } from "../../audio/recorder";
import { report } from "../../core/problem";
import { address, post, type Parameters } from "../../core/server";
import { settings } from "../../core/settings";
import { lineOf } from "../../ui/roll";
import { choices, excerpt, withTune } from "./choices";
import { indexAt, type Score, type SongMarks } from "./score";
import { tuneTitle } from "./text";

/** The starting note must have died away before the take begins. */
const CUE_GAP_SECONDS = 0.3;

/** A bar counts as sung when this much of it has passed at Stop. */
const SUNG_SHARE_OF_BAR = 0.6;

/** Each holds its sound, so only the last of a long loop are kept on the page. */
const MOST_ROUNDS = 30;

export interface Result extends Recording {
  readonly round: number;
  /** The bars that were sung, and how many were chosen. */
  readonly score: Score;
  readonly plannedBars: number;
  /** The parameters that name those bars. */
  readonly source: Parameters;
  readonly marks: SongMarks;
  readonly line: PitchPoint[];
}

/** When the first bar of the running round is played, on the audio clock. */
export const roundStart = signal<number | null>(null);
export const rounds = signal<readonly Result[]>([]);
/** The round on show. */
export const result = signal<Result | null>(null);

/** Counts in, records and marks the chosen bars: once or, with the loop on, round after round until it is stopped. */
export async function perform(score: Score, stop: AbortSignal): Promise<void> {
  [result.value, rounds.value] = [null, []];
  const sung = excerpt.value;
  const accompaniment = {
    sound: choices.guide.value ? "piano" : "none",
    metronome: choices.metronome.value,
    countIn: true,
    a4: settings.a4Hertz.value,
  };
  const [backing, cue] = await Promise.all([
    withTune(sung.score, () => loadSound(address("/app/score/audio", { ...sung, ...accompaniment }))),
    loadTone(Math.round(score.notes[0]?.pitch ?? 60), "piano"),
  ]);

  let marking = Promise.resolve();
  do {
    const recording = await recordAlong(backing, score.countIn, score.duration, stop, (firstBar) => {
      roundStart.value = firstBar;
      mixIn(cue, firstBar - Math.min(score.countIn, cue.duration + LEAD_SECONDS + CUE_GAP_SECONDS)).stop(firstBar - LEAD_SECONDS);
    });
    roundStart.value = null;

    // The next round is counted in while this one is marked. A round broken off does not replace a whole one.
    const isBrokenOff = stop.aborted;
    marking = marking.then(() => (isBrokenOff && result.value ? undefined : mark(score, sung, recording))).catch(report);
  } while (choices.loop.value && !stop.aborted && microphone.state.value === "on");
  await marking;
}

/** It is told the choices of the take, since the singer may have left the room and made others by now. */
async function mark(whole: Score, sung: typeof excerpt.value, recording: Recording): Promise<void> {
  const reached = whole.bars.map(({ start, end }) => ({ start: start + SUNG_SHARE_OF_BAR * (end - start) }));
  const bars = whole.bars.slice(0, indexAt(reached, recording.seconds - LEAD_SECONDS) + 1);
  const notes = whole.notes.filter(({ start }) => start < (bars.at(-1)?.end ?? 0));
  if (notes.length === 0) return;

  const [plannedBars, a4] = [whole.bars.length, settings.a4Hertz.value];
  const source = { ...sung, to: (sung.from ?? 1) + bars.length - 1 };
  const url = address("/app/takes/song", { ...source, planned: plannedBars, latency: 1000 * LEAD_SECONDS, a4 });
  await submit({
    title: titleOf(whole),
    wav: recording.wav,
    async send() {
      const marks = await withTune(sung.score, () => post<SongMarks>(url, recording.wav));
      const round = (rounds.value.at(-1)?.round ?? 0) + 1;
      const score = { ...whole, bars, notes };
      const take = { ...recording, round, score, plannedBars, source, marks, line: lineOf(marks.track, a4) };
      rounds.value = [...rounds.value, take].slice(-MOST_ROUNDS);

      // A silent round at the end of a loop is only the singer reaching for Stop.
      result.value = rounds.value.findLast((each) => each.marks.notes.some((note) => note.sung !== null)) ?? take;
    },
  });
}

export const titleOf = ({ title }: Score) =>
  tuneTitle(title || (choices.dropped.value.find(({ id }) => id === choices.tune.value)?.title ?? choices.tune.value));
