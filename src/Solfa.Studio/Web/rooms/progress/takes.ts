import { counted, translated } from "../../core/language";
import { chordName, keyName, noteName } from "../../core/music";
import type { METHODS } from "../chords/chord";
import { text as chordText } from "../chords/text";
import { tuneTitle } from "../sing/text";

export const KINDS = ["note", "song", "chords"] as const;

export interface PastTake {
  readonly id: number;
  readonly time: string;
  readonly kind: (typeof KINDS)[number];
  readonly title: string;
  readonly accuracy: number;
  readonly seconds: number;
  readonly recorded: boolean;
  readonly part: string | null;
  readonly key: string | null;
  readonly first_bar: number | null;
  readonly last_bar: number | null;
  readonly tempo: number | null;
  readonly method: (typeof METHODS)[number] | null;
  readonly played_bars: number | null;
  readonly planned_bars: number | null;
}

export const text = translated({
  en: {
    title: "Progress",
    tagline: "Every take you have made, and how your accuracy is moving.",
    empty: "No takes yet",
    emptyHint: "Sing a note or a tune, or drill some chords, and it will appear here.",
    begin: "Sing a tune",
    takes: "Takes",
    practised: "Time practised",
    recent: "Recent accuracy",
    streak: "Days in a row",
    minutes: "min",
    latest: (count: number) => `over ${counted(count, "take")}`,
    change: (points: string) => `${points} on the 10 before`,
    chart: "Accuracy over time",
    average: "Average of five",
    show: "Show",
    all: "All",
    note: "Notes",
    song: "Tunes",
    chords: "Chords",
    history: "Past takes",
    when: "When",
    what: "What",
    accuracy: "Accuracy",
    actions: "Actions",
    more: "Show more",
    bars: (first: number, last: number) => (first === last ? `bar ${first}` : `bars ${first}–${last}`),
    played: (played: number, planned: number) => `${played} of ${counted(planned, "bar")} played`,
    markedBy: (method: string) => `marked by ${method}`,
    play: (title: string) => `Play ${title}`,
    remove: (title: string) => `Delete ${title}`,
    confirm: (title: string) => `Delete this take of ${title}? It cannot be brought back.`,
  },
  zh: {
    title: "進度",
    tagline: "你的每一次練習，以及準確度的變化。",
    empty: "還沒有練習紀錄",
    emptyHint: "唱一個音、一首曲子，或練一段和弦，紀錄就會出現在這裡。",
    begin: "唱一首曲子",
    takes: "練習次數",
    practised: "練習時間",
    recent: "近期準確度",
    streak: "連續天數",
    minutes: "分鐘",
    latest: (count) => `最近 ${count} 次`,
    change: (points) => `比前 10 次 ${points}`,
    chart: "準確度變化",
    average: "五次平均",
    show: "顯示",
    all: "全部",
    note: "單音",
    song: "曲子",
    chords: "和弦",
    history: "練習紀錄",
    when: "時間",
    what: "內容",
    accuracy: "準確度",
    actions: "操作",
    more: "顯示更多",
    bars: (first, last) => `第 ${first === last ? first : `${first}–${last}`} 小節`,
    played: (played, planned) => `${planned} 小節中完成 ${played} 小節`,
    markedBy: (method) => `評分方法：${method}`,
    play: (title) => `播放 ${title}`,
    remove: (title) => `刪除 ${title}`,
    confirm: (title) => `要刪除「${title}」的這次練習嗎？刪除後無法復原。`,
  },
});

/** Only a drill has chords for its title. Chords that were played to a song have the song's, and a key. */
export const titleOf = ({ kind, title, key }: PastTake) =>
  kind === "note" ? noteName(title) : kind === "chords" && key === null ? chordName(title) : tuneTitle(title);

/** What was chosen for a take, as far as it is known. */
export const detailsOf = (take: PastTake) =>
  [
    take.part,
    take.key && keyName(take.key),
    take.first_bar !== null && text.bars(take.first_bar, take.last_bar ?? take.first_bar),
    take.planned_bars !== null && take.played_bars !== null && take.played_bars < take.planned_bars
      ? text.played(take.played_bars, take.planned_bars)
      : null,
    take.tempo !== null && `${Math.round(take.tempo)} bpm`,
    take.method && text.markedBy(chordText[take.method]),
  ].filter((detail) => typeof detail === "string");

export const meanAccuracy = (takes: readonly PastTake[]) => takes.reduce((sum, take) => sum + take.accuracy, 0) / takes.length;

/** Days of practice in a row, in local time, up to today or yesterday. */
export function streakOf(takes: readonly PastTake[]): number {
  const days = new Set(takes.map((take) => new Date(take.time).toDateString()));
  const day = new Date();
  if (!days.has(day.toDateString())) day.setDate(day.getDate() - 1);
  let count = 0;
  for (; days.has(day.toDateString()); count++) day.setDate(day.getDate() - 1);
  return count;
}
