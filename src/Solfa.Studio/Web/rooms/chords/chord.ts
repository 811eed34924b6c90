import { rememberedChoice } from "../../core/settings";

export interface Chord {
  readonly name: string;
  readonly notes: string[];
  readonly pitchClasses: number[];
  readonly frets: string;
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
