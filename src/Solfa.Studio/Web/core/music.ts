import { translated } from "./language";
import { settings } from "./settings";

const SPELLINGS = ["C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"];
const SYLLABLES: Record<string, string> = { C: "Do", D: "Re", E: "Mi", F: "Fa", G: "Sol", A: "La", B: "Si" };

const text = translated({
  en: { key: (tonic: string, isMinor: boolean) => `${tonic} ${isMinor ? "minor" : "major"}` },
  zh: { key: (tonic, isMinor) => `${tonic} ${isMinor ? "小調" : "大調"}` },
});

export const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));

export const pitchClass = (midi: number) => ((Math.round(midi) % 12) + 12) % 12;

export const octave = (midi: number) => Math.floor(Math.round(midi) / 12) - 1;

export const isBlackKey = (midi: number) => spelling(midi).length > 1;

/** The usual spelling in ASCII, as the server writes it. */
export const spelling = (midi: number) => SPELLINGS[pitchClass(midi)] ?? "C";

/** Shows a note such as "Bb3" or "F#" with real accidentals, in letters or in fixed-do solfège. */
export function noteName(spelled: string): string {
  const letter = spelled.charAt(0);
  const name = settings.naming.value === "solfege" ? (SYLLABLES[letter] ?? letter) : letter;
  return name + spelled.slice(1).replaceAll("#", "♯").replaceAll("b", "♭");
}

export const pitchName = (midi: number) => noteName(`${spelling(midi)}${octave(midi)}`);

/** Chord symbols keep their letters under solfège too, as songbooks print them. */
export const chordName = (name: string) => name.replaceAll("#", "♯").replaceAll("b", "♭");

/** Shows a key such as "Bb major". */
export function keyName(key: string): string {
  const [tonic = "C", mode] = key.split(" ");
  return text.key(noteName(tonic), mode === "minor");
}

export const midiOf = (hertz: number, a4Hertz = 440) => 69 + 12 * Math.log2(hertz / a4Hertz);

export const hertzOf = (midi: number, a4Hertz = 440) => a4Hertz * 2 ** ((midi - 69) / 12);

/** Moves a pitch from the engine's scale, where A4 is 440 Hz, to the player's. */
export const retuned = (midi: number) => midiOf(hertzOf(midi), settings.a4Hertz.peek());

export const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
