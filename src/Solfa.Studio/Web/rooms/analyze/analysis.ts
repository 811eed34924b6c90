import type { NoteBox, Track } from "../../ui/roll";

export interface Classification {
  readonly label: string | null;
  readonly scores: Record<string, number>;
}

export interface ChordSpan {
  readonly start: number;
  readonly end: number;
  /** "N" where there is no chord. */
  readonly label: string;
  readonly name: string;
}

/** The answer of `solfa analyze --json`, with the timbre and what the player and the timeline need. */
export interface Analysis {
  readonly id: string;
  readonly title: string;
  readonly duration: number;
  readonly key: string | null;
  readonly tuning: number;
  readonly tempo: number | null;
  readonly beats_per_bar: number | null;
  readonly downbeats: number[];
  readonly chords: ChordSpan[];
  readonly notes: (NoteBox & { name: string })[];
  readonly melody: Track;
  readonly instrument: Classification & { unsure: boolean };
  readonly genre: Classification;
  readonly spectrum: Record<
    "level_db" | "centroid_hz" | "bandwidth_hz" | "rolloff_hz" | "zero_crossings_per_second",
    { mean: number }
  > | null;
  /** The MIDI pitches and the time that the spectrogram's picture covers. */
  readonly spectrogram: { low: number; high: number; seconds: number };
  /** How much later everything is in the player's audio; null if there is none. */
  readonly audioDelay: number | null;
  readonly warnings?: string[];
}

export const fileOf = ({ id }: Analysis, name: string) => `/app/analyses/${id}/${name}`;
