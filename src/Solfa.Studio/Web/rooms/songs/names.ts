import { translated } from "../../core/language";
import { keyName } from "../../core/music";
import { barsOf, isSameSpan, type Song, type Span } from "./song";

const ENGLISH_SECTIONS: Partial<Record<string, string>> = {};

const text = translated({
  en: {
    sections: ENGLISH_SECTIONS,
    whole: "Song",
    capo: (fret: number) => `capo ${fret}`,
    bars: (first: number, last: number) => (first === last ? `Bar ${first}` : `Bars ${first}–${last}`),
  },
  zh: {
    sections: {
      intro: "前奏",
      verse: "主歌",
      "pre-chorus": "導歌",
      chorus: "副歌",
      bridge: "橋段",
      solo: "間奏",
      ending: "尾奏",
    },
    whole: "全曲",
    capo: (fret) => `移調夾 ${fret}`,
    bars: (first, last) => (first === last ? `第 ${first} 小節` : `第 ${first}–${last} 小節`),
  },
});

/** The names that the engine gives to sections, which it also finds repeats by. */
export const USUAL_SECTIONS = ["intro", "verse", "pre-chorus", "chorus", "bridge", "solo", "ending"];

export function sectionName(label: string): string {
  if (label === "") return text.whole;
  const usual = label.toLowerCase();
  return USUAL_SECTIONS.includes(usual) ? (text.sections[usual] ?? usual.charAt(0).toUpperCase() + usual.slice(1)) : label;
}

export const barName = (number: number) => text.bars(number, number);

/** "Bars 9–16", after its section's name if it is one. */
export function spanName(song: Song, span: Span): string {
  const [first, last] = barsOf(song, span);
  const bars = text.bars(Math.max(song.bars[first]?.number ?? 0, Math.min(1, last)), song.bars[last]?.number ?? 0);
  const section = song.sections.find((each) => isSameSpan(each, span));
  return section ? `${sectionName(section.label)} · ${bars}` : bars;
}

/** "G major · capo 2 · 104 bpm · 4/4". */
export function factsOf({ key, tempo, meter }: Song, capo: number): string {
  return [key && keyName(key), capo > 0 && text.capo(capo), tempo && `${Math.round(tempo)} bpm`, tempo && meter]
    .filter(Boolean)
    .join(" · ");
}
