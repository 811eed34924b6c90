/** Open strings as MIDI numbers, in the order in which a player meets them. */
export const PRESETS = {
  chromatic: [],
  guitar: [40, 45, 50, 55, 59, 64],
  bass: [28, 33, 38, 43],
  ukulele: [67, 60, 64, 69],
  violin: [55, 62, 69, 76],
} satisfies Record<string, number[]>;

export type Preset = keyof typeof PRESETS;

/** A note stays the target until another is this much nearer, so that a pitch between two does not flicker. */
const LOYALTY_SEMITONES = 0.3;

/** The string, or without strings the note, that a pitch is being tuned to. */
export function targetFor(midi: number, strings: readonly number[], last: number | undefined): number {
  const distance = (target: number) => Math.abs(midi - target);
  const nearest = strings.length === 0 ? Math.round(midi) : strings.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const mayStay = last !== undefined && (strings.length === 0 || strings.includes(last));
  return mayStay && distance(last) < distance(nearest) + LOYALTY_SEMITONES ? last : nearest;
}
