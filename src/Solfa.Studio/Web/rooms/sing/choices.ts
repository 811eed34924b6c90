import { batch, computed, signal } from "@preact/signals";
import { address, postWithProgress } from "../../core/server";
import { remembered } from "../../core/settings";

export interface Tune {
  readonly id: string;
  readonly title: string;
}

/** What the singer has chosen. Null leaves a thing as the score has it. */
export const choices = {
  tune: signal("twinkle"),
  dropped: signal<readonly Tune[]>([]),
  part: signal<string | null>(null),
  transpose: signal(0),
  tempo: signal<number | null>(null),
  from: signal(1),
  to: signal<number | null>(null),
  loop: signal(false),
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
    choices.dropped.value = [tune, ...choices.dropped.value];
    chooseTune(tune.id);
  } finally {
    openingShare.value = null;
  }
}

export function chooseTune(id: string): void {
  batch(() => {
    choices.tune.value = id;
    choices.part.value = choices.tempo.value = choices.to.value = null;
    choices.transpose.value = 0;
    choices.from.value = 1;
  });
}
