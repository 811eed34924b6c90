import { translated } from "./language";

/** Those that English does not spell as the engine does. */
const ENGLISH_LABELS: Partial<Record<string, string>> = { hiphop: "Hip-hop", "rock-pop": "Rock/pop" };

const text = translated({
  en: { labels: ENGLISH_LABELS },
  zh: {
    labels: {
      blues: "藍調",
      classical: "古典",
      country: "鄉村",
      electronic: "電子",
      hiphop: "嘻哈",
      jazz: "爵士",
      reggae: "雷鬼",
      "rock-pop": "搖滾與流行",
      piano: "鋼琴",
      guitar: "吉他",
      violin: "小提琴",
      cello: "大提琴",
      flute: "長笛",
      oboe: "雙簧管",
      clarinet: "單簧管",
      bassoon: "低音管",
      saxophone: "薩克斯風",
      trumpet: "小號",
      horn: "法國號",
      trombone: "長號",
      voice: "人聲",
      dizi: "笛子",
      erhu: "二胡",
    },
  },
});

/** A genre or an instrument, from the engine's label. */
export const labelName = (label: string) => text.labels[label] ?? label.charAt(0).toUpperCase() + label.slice(1);
