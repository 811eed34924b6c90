import { batch, computed, signal } from "@preact/signals";
import { Gone } from "../../core/problem";
import { address, postWithProgress } from "../../core/server";
import { remembered } from "../../core/settings";

export interface Tune {
  readonly id: string;
  readonly title: string;
}

const FIRST_TUNE = "twinkle";
const MOST_DROPPED = 16;

/** The files of the tunes that were dropped on this page, by id, for a server that has been restarted. */
const files = new Map<string, File>();

/** What the singer has chosen. Null leaves a thing as the score has it. */
export const choices = {
  tune: remembered("sing.tune", FIRST_TUNE),
  dropped: remembered<readonly Tune[]>("sing.dropped", [], Array.isArray),
  part: remembered<string | null>("sing.part", null, (stored) => typeof stored === "string"),
  transpose: remembered("sing.transpose", 0),
  tempo: remembered<number | null>("sing.tempo", null, Number.isFinite),
  /** Bars are counted as played, from 1. */
  from: remembered("sing.from", 1),
  to: remembered<number | null>("sing.to", null, Number.isInteger),
  loop: remembered("sing.loop", false),
  metronome: remembered("sing.metronome", true),
  guide: remembered("sing.guide", false),
};

/** The parameters that name the whole score in its key and tempo. */
export const wholeScore = computed(() => ({
  score: choices.tune.value,
  part: choices.part.value,
  transpose: choices.transpose.value,
  tempo: choices.tempo.value,
}));

/** The parameters that name the chosen bars of it. */
export const excerpt = computed(() => ({
  ...wholeScore.value,
  from: choices.from.value > 1 ? choices.from.value : null,
  to: choices.to.value,
}));

/** How far the reading of a dropped file has got, while one is being read. */
export const openingShare = signal<number | null>(null);

export async function openTune(file: File): Promise<void> {
  const show = (share: number) => void (openingShare.value = share);
  show(0);
  try {
    const tune = await postWithProgress<Tune>(address("/app/scores", { name: file.name }), file, show);
    files.set(tune.id, file);
    choices.dropped.value = [tune, ...choices.dropped.value].slice(0, MOST_DROPPED);
    chooseTune(tune.id);
  } finally {
    openingShare.value = null;
  }
}

/** Gives the server a dropped tune again, and tells whether the page still had its file. */
export async function restoreTune(id: string): Promise<boolean> {
  const file = files.get(id);
  if (file) await postWithProgress(address("/app/scores", { name: file.name, id }), file, () => null);
  return file !== undefined;
}

/** Asks something about a tune, and once more if the server had lost it. */
export const withTune = <T>(id: string, ask: () => Promise<T>) =>
  ask().catch(async (error: unknown) => {
    if (error instanceof Gone && (await restoreTune(id))) return ask();
    throw error;
  });

export function forgetTune(id: string): void {
  choices.dropped.value = choices.dropped.value.filter((tune) => tune.id !== id);
  chooseTune(FIRST_TUNE);
}

export function chooseTune(id: string): void {
  batch(() => {
    choices.tune.value = id;
    choices.part.value = choices.tempo.value = choices.to.value = null;
    choices.transpose.value = 0;
    choices.from.value = 1;
  });
}
