/** Strokes on a grid of 24, for the controls that only a song has. */
export const SONG_ICONS = {
  toStart: "M6.5 6v12M18 6l-8.5 6 8.5 6Z",
  loop: "M4 11V9.5A2.5 2.5 0 0 1 6.5 7H19m-3-3 3 3-3 3m4 3v1.5a2.5 2.5 0 0 1-2.5 2.5H5m3 3-3-3 3-3",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7Z",
  undo: "M8 5 4 9l4 4M4 9h10.5a5 5 0 0 1 0 10H10",
  redo: "m16 5 4 4-4 4m4-4H9.5a5 5 0 0 0 0 10H14",
  earlier: "m14 6-6 6 6 6",
  later: "m10 6 6 6-6 6",
} as const;
