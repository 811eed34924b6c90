import { useFetched } from "../../../core/useFetched";
import type { Track } from "../../../ui/roll";
import type { Session } from "../Session";
import { routeOf } from "../song";

export interface Classification {
  readonly label: string | null;
  readonly scores: Record<string, number>;
}

/** What was found in the sound itself. A song that came without its recording has none of it. */
export interface Findings {
  readonly melody?: Track;
  readonly instrument?: Classification & { unsure: boolean };
  readonly genre?: Classification;
  readonly spectrum?: Record<
    "level_db" | "centroid_hz" | "bandwidth_hz" | "rolloff_hz" | "zero_crossings_per_second",
    { mean: number }
  > | null;
  /** The MIDI pitches and the time that the spectrogram's picture covers. */
  readonly spectrogram?: { low: number; high: number; seconds: number };
  readonly warnings?: string[];
}

export const useFindings = ({ id, song }: Session) =>
  useFetched<Findings>(routeOf(id, "/findings", { hasSound: song.value.hasSound })).value;
