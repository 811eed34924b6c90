import { translated } from "../../core/language";

export const text = translated({
  en: {
    title: "Note trainer", tagline: "Pick a note, hear it, then sing it back and hold it.",
    target: "Target", you: "You", keyboard: "Target note", piano: "Piano", sine: "Sine", record: "Record",
    picture: "Your pitch against the target over time", cents: "cents", result: "Your take",
    sung: "You sang", deviation: "Deviation", steadiness: "Waver", vibrato: "Vibrato", none: "None",
    held: (seconds: string) => `held for ${seconds} s`,
    range: "Vocal range", findRange: "Find my vocal range", next: "That is my lowest", done: "That is my highest", cancel: "Cancel",
    rangeIntro: "Find how low and how high you sing, and Sing along can fit any tune to your voice.",
    singLow: "Sing “ah” on an easy note, then step down as far as is comfortable. Hold each note for a second.",
    singHigh: "Now step up as far as is comfortable, without straining. Hold each note for a second.",
    lowest: "Lowest", highest: "Highest", span: "Span", voice: "Nearest voice", semitones: "semitones",
    bass: "Bass", baritone: "Baritone", tenor: "Tenor", alto: "Alto", mezzo: "Mezzo-soprano", soprano: "Soprano",
  },
  zh: {
    title: "單音練習", tagline: "選一個音，先聽一聽，再唱出來並保持住。",
    target: "目標", you: "你的音", keyboard: "目標音", piano: "鋼琴", sine: "正弦波", record: "錄音",
    picture: "你的音高與目標音的對照圖", cents: "音分", result: "這次的結果",
    sung: "你唱的音", deviation: "偏差", steadiness: "晃動", vibrato: "顫音", none: "無",
    held: (seconds) => `持續 ${seconds} 秒`,
    range: "音域", findRange: "測量我的音域", next: "這是我的最低音", done: "這是我的最高音", cancel: "取消",
    rangeIntro: "往下、往上各唱一次，就能知道你的音域。之後「跟唱」可以把任何曲子移到適合你的調。",
    singLow: "用「啊」從輕鬆的音開始，一個音一個音往下唱，每個音保持一秒。",
    singHigh: "接著往上唱到不吃力的最高音，每個音保持一秒。",
    lowest: "最低音", highest: "最高音", span: "跨度", voice: "最接近的聲部", semitones: "個半音",
    bass: "男低音", baritone: "男中音", tenor: "男高音", alto: "女低音", mezzo: "次女高音", soprano: "女高音",
  },
});
