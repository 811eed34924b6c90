import type { Cause } from "../../core/cause";

export const TRACKS = "/app/library/tracks";
export const INDEXING = "/app/library/indexing";

export interface Track {
  readonly id: number;
  readonly title: string;
  readonly artist: string | null;
  readonly album: string | null;
  readonly year: number | null;
  readonly file: string;
  /** Where it starts in a file that holds a whole album. */
  readonly start: number | null;
  readonly duration: number;
  readonly genre: string | null;
  readonly tag_genre: string | null;
  readonly key: string | null;
  readonly camelot: string | null;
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
  readonly folders: readonly string[];
  readonly failed: number;
  /** The first of the files that failed. */
  readonly failures: readonly { readonly file: string; readonly error: string }[];
  readonly genres: readonly { readonly genre: string | null; readonly tracks: number }[];
}

export interface Indexing {
  readonly folder: string;
  readonly running: boolean;
  readonly progress: number;
  readonly report: IndexReport | null;
  readonly error?: string;
  readonly cause?: Cause;
}

export interface IndexReport {
  readonly analyzed: number;
  readonly recognized: number;
  readonly unchanged: number;
  readonly removed: number;
  readonly out_of_reach: number;
  readonly passed_over: number;
  readonly warnings: readonly string[];
}

/** A track's artist and album or, where it has no such tags, the last two folders of its path, which most often name them. */
export const placeOf = ({ artist, album, year, file }: Track) =>
  (artist ?? album) === null
    ? file.split(/[\\/]/).slice(0, -1).filter(Boolean).slice(-2).join(" / ")
    : [artist, album, year].filter(Boolean).join(" · ");
