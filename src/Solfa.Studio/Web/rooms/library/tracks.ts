export const TRACKS = "/app/library/tracks";

export interface Track {
  readonly id: number;
  readonly title: string;
  readonly file: string;
  readonly duration: number;
  readonly genre: string | null;
  readonly key: string | null;
  readonly tempo: number | null;
  /** From the example, in a search for similar tracks. */
  readonly distance: number | null;
}

export interface Page {
  readonly total: number;
  readonly page_tracks: number;
  readonly tracks: readonly Track[];
}

export interface Overview {
  readonly index: string;
  readonly outdated: boolean;
  readonly genres: readonly { readonly genre: string | null; readonly tracks: number }[];
}

/** The last two folders of a track's path, which are most often its artist and its album. */
export const placeOf = (track: Track) => track.file.split(/[\\/]/).slice(0, -1).filter(Boolean).slice(-2).join(" / ");
