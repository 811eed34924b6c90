import { signal } from "@preact/signals";
import { rememberedChoice } from "../../core/settings";

export interface Chord {
  readonly name: string;
  readonly notes: string[];
  readonly pitchClasses: number[];
  readonly frets: string;
  /** Whether only the extended vocabulary has it. */
  readonly extended: boolean;
}

export interface Reading {
  /** On the audio clock. */
  readonly time: number;
  readonly playing: boolean;
  readonly chord: Chord | null;
  /** From C, with the strongest at 1. */
  readonly profile: number[];
}

export const METHODS = ["default", "mlp", "bayes", "knn"] as const;

export const method = rememberedChoice("chords.method", METHODS, "default");

/** The chords to choose from live, which must include those of the drill. */
export const vocabulary = signal<"standard" | "extended">("standard");
