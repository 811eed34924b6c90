import { noteName } from "../core/music";
import { settings } from "../core/settings";

/** A remark of the engine's coach: its English text, and the figures to say it in another language. */
export interface Advice {
  readonly kind: string;
  readonly amount: number;
  readonly note: string | null;
  readonly bar: number | null;
  readonly last_bar: number | null;
  readonly total: number | null;
  readonly sung_as: string | null;
  readonly text: string;
}

/** The rest of a remark's figures, as the singer reads them. `step` is its note without the octave. */
interface Figures {
  readonly bar: number;
  readonly lastBar: number;
  readonly total: number | null;
  readonly step: string;
  readonly sungAs: string | null;
}

const always =
  (direction: string) =>
  (amount: number, place: string, { step, sungAs }: Figures) =>
    sungAs
      ? `你總是把 ${step} 唱成 ${sungAs}，從${place} 開始：請留意調號。`
      : `${step} 總是偏${direction}約 ${amount} 音分，從${place} 開始。`;

const CHINESE: Record<string, (amount: number, place: string, figures: Figures) => string> = {
  "nothing-heard": () => "沒有聽到聲音：請檢查麥克風，並靠近一點再唱。",
  "nothing-to-sing": () => "這裡沒有可唱的音：請改選其他聲部或小節。",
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
  incomplete: (amount, _, { total }) => `${total ?? amount} 小節中唱了 ${amount} 小節。`,
  "started-again": (_, __, { bar, lastBar }) => `你在第 ${lastBar} 小節停下，從第 ${bar} 小節重唱：以最後一次評分。`,
  skipped: (_, __, { bar, lastBar }) => `跳過了第 ${bar === lastBar ? bar : `${bar} 到 ${lastBar}`} 小節。`,
  "starts-later": (amount) => `曲子從錄音的第 ${amount} 秒左右開始，之前的聲音不列入評分。`,
  "held-through-rests": (amount, place) => `有 ${amount} 處把音延長到休止符裡，從${place} 開始：請準時收音，並數拍子。`,
  "sung-in-rests": (amount, place) => `有 ${amount} 個休止符裡多唱了音，從${place} 之後開始：請安靜地數拍子。`,
  "even-dots": (_, place) => `附點節奏唱成了平均的長度，從${place} 開始：長音要唱滿，短音要短。`,
  "not-swung": (_, place) => `搖擺的八分音符唱得太平均，從${place} 開始：每一對要唱成一長一短。`,
  "always-flat": always("低"),
  "always-sharp": always("高"),
  "guessed-score": (amount) => `這份樂譜是從錄音推測的，可能有誤${amount > 0 ? `：有 ${amount} 個不確定的音不列入評分` : ""}。`,
};

/**
 * The engine counts the bars that it was given from 1. `bars` has the numbers that the singer knows them by, or only that of the
 * first.
 */
export function adviceText(advice: Advice, bars: number | readonly number[]): string {
  const printed = (bar: number | null) => (bar === null ? 0 : typeof bars === "number" ? bar + bars - 1 : (bars[bar - 1] ?? bar));
  const [bar, lastBar, note] = [printed(advice.bar), printed(advice.last_bar), noteName(advice.note ?? "")];
  const chinese = settings.language.value === "zh" ? CHINESE[advice.kind] : undefined;
  if (chinese) {
    const step = note.replace(/-?\d+$/, "");
    const sungAs = advice.sung_as && noteName(advice.sung_as);
    return chinese(advice.amount, note && `第 ${bar} 小節的 ${note}`, { bar, lastBar, total: advice.total, step, sungAs });
  }

  return advice.text
    .replace(/(?<=\bbars? (?:\d+ to )?)\d+/g, (number) => String(printed(Number(number))))
    .replace(/(?<=singing |as |the )[A-G][#b]*(?=[-\d ,])/g, noteName);
}
