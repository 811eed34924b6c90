/** Strokes on a grid of 24. */
export const ICONS = {
  microphone: "M12 3a3 3 0 0 0-3 3v5a3 3 0 0 0 6 0V6a3 3 0 0 0-3-3ZM5.5 11a6.5 6.5 0 0 0 13 0M12 17.5V21",
  settings: "M4 7h9m4 0h3M4 17h3m4 0h9M15 4.5v5M9 14.5v5",
  play: "M8 5.5v13l11-6.5Z",
  pause: "M8.5 5.5v13m7-13v13",
  stop: "M7 7h10v10H7Z",
  record: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16Zm0 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6Zm0 2a1 1 0 1 0 0 2 1 1 0 0 0 0-2Z",
  sine: "M3 12c2.5-9 6-9 9 0s6.5 9 9 0",
  waveform: "M4 10v4m4-8v12m4-15v18m4-13v8m4-5v2",
  piano: "M4 5h16v14H4Zm5.3 0v14m5.4-14v14M8.5 5v8h1.6V5m3.8 0v8h1.6V5",
  download: "M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14",
  upload: "M12 15V4M7.5 8.5 12 4l4.5 4.5M5 19.5h14",
  check: "m5 12.5 4.5 4.5L19 7.5",
  cross: "m6.5 6.5 11 11m0-11-11 11",
  up: "M12 19V5m-6 6 6-6 6 6",
  down: "M12 5v14m-6-6 6 6 6-6",
  plus: "M12 6v12m-6-6h12",
  minus: "M6 12h12",
  zoomIn: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13Zm5 11.5L20 20M8 10.5h5M10.5 8v5",
  zoomOut: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13Zm5 11.5L20 20M8 10.5h5",
  warning: "M12 4 3 19.5h18Zm0 6v4.5m0 2.5v.1",
  bin: "M5 7h14M10 4h4M7 7l.8 13h8.4L17 7",
  bulb: "M9.5 18h5m-4 3h3M9 15a6 6 0 1 1 6 0Z",
} as const;

export function Icon({ path }: { path: string }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}
