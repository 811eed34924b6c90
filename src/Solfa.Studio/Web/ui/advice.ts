import { noteName } from "../core/music";
import { settings } from "../core/settings";

/** A remark of the engine's coach: its English text, and the figures to say it in another language. */
export interface Advice {
  readonly kind: string;
  readonly amount: number;
  readonly note: string | null;
  readonly bar: number | null;
  readonly text: string;
}

const CHINESE: Record<string, (amount: number, place: string) => string> = {
  "nothing-heard": () => "沒有聽到聲音：請檢查麥克風，並靠近一點再唱。",
  "well-done": () => "唱得很好，沒有需要修正的地方。",
  "not-recognized": () => "聽起來不像這份樂譜：請確認曲目與聲部，再聽一次示範。",
  "other-key": (amount) => `旋律對了，但調差了約 ${amount} 個半音：開始前先聽第一個音。`,
  "other-octave": (amount, place) => (place ? `有 ${amount} 個音唱到別的八度，從${place} 開始。` : "音對了，但在另一個八度。"),
  missed: (amount, place) => `漏唱了 ${amount} 個音，從${place} 開始。`,
  flat: (amount) => `偏低 ${amount} 音分：請再唱高一點。`,
  sharp: (amount) => `偏高 ${amount} 音分：請再唱低一點。`,
  "drifts-flat": (amount) => `長音會往下掉約 ${amount} 音分：氣息要支撐到最後。`,
  "drifts-sharp": (amount) => `長音會往上飄約 ${amount} 音分：延長時請放鬆。`,
  "high-notes-flat": (amount) => `高音偏低約 ${amount} 音分：多給一點氣息，或試試降調。`,
  "low-notes-sharp": (amount) => `低音偏高約 ${amount} 音分：放鬆地唱下去，或試試升調。`,
  "narrow-leaps": (amount) => `大跳少了約 ${amount} 音分：先在心裡聽到下一個音再唱。`,
  "key-sinks": (amount) => `從頭到尾調降低了約 ${amount} 音分：把主音記在耳朵裡。`,
  "key-rises": (amount) => `從頭到尾調升高了約 ${amount} 音分：把主音記在耳朵裡。`,
  late: (amount) => `整體晚了約 ${amount} 毫秒：早一點換氣；若是設備延遲，請重新校正。`,
  early: (amount) => `整體早了約 ${amount} 毫秒：請等拍子到了再唱，或調低延遲。`,
  "uneven-rhythm": (amount, place) => `有 ${amount} 個音太早或太晚，從${place} 開始：請數著拍子練那一小節。`,
  "cut-short": (amount) => `每個音只唱了約 ${amount}% 的長度：請唱滿到下一個音。`,
  "note-flat": (amount, place) => `偏差最大的是${place}，低了 ${amount} 音分：請放慢練那一小節。`,
  "note-sharp": (amount, place) => `偏差最大的是${place}，高了 ${amount} 音分：請放慢練那一小節。`,
  "lower-note": (amount) => `這是另一個音，低了約 ${amount} 個半音：請先聽一次目標音。`,
  "higher-note": (amount) => `這是另一個音，高了約 ${amount} 個半音：請先聽一次目標音。`,
  unsteady: (amount) => `音高晃動約 ${amount} 音分：讓氣息緩慢而平均。`,
};

/** The engine counts the bars that it was given from 1; `firstBar` is the number that the singer knows the first by. */
export function adviceText({ kind, amount, note, bar, text }: Advice, firstBar: number): string {
  const chinese = settings.language.value === "zh" ? CHINESE[kind] : undefined;
  if (note === null || bar === null) return chinese?.(amount, "") ?? text;
  const [name, number] = [noteName(note), bar + firstBar - 1];
  return chinese?.(amount, `第 ${number} 小節的 ${name}`) ?? text.replace(`${note} in bar ${bar}`, `${name} in bar ${number}`);
}
