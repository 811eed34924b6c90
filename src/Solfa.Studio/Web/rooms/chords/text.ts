import { translated } from "../../core/language";

export const text = translated({
  en: {
    title: "Chords", tagline: "Strum a chord to see its name, or drill a progression against the click.",
    method: "Method", default: "Default", mlp: "Neural network", bayes: "Bayes", knn: "kNN",
    silent: "Not playing", unmatched: "No matching chord", keys: (notes: string) => `On a keyboard: ${notes}`,
    profile: "Strength of each of the 12 notes",
    drill: "Progression drill", preset: "Progression", own: "My own", chords: "Chords", tempo: "Tempo", rounds: "Rounds", start: "Start drill",
    pop: "Pop", folk: "Folk", fifties: "Fifties", canon: "Canon", jazz: "Jazz ii–V–I", blues: "12-bar blues",
    chart: "Expected and heard, bar by bar", bar: (number: number) => `Bar ${number}`, heard: "Heard", right: "right", wrong: "wrong",
    rightBars: "Right bars", perfect: "Every change landed. Try it a little faster.",
    slow: "The chords are right. Change sooner, and let each one ring through its bar.",
    weakest: (chord: string) => `${chord} went wrong most often. Practise changing into it slowly.`,
    nothing: "No chord was heard: check the microphone, and play a little closer to it.",
  },
  zh: {
    title: "和弦", tagline: "刷一個和弦就能看到名稱，也可以跟著節拍器練習和弦進行。",
    method: "辨識方法", default: "預設", mlp: "類神經網路", bayes: "貝氏分類", knn: "kNN",
    silent: "未在彈奏", unmatched: "沒有符合的和弦", keys: (notes) => `鍵盤上的位置：${notes}`,
    profile: "十二個音的強度",
    drill: "和弦進行練習", preset: "和弦進行", own: "自訂", chords: "和弦", tempo: "速度", rounds: "遍數", start: "開始練習",
    pop: "流行", folk: "民謠", fifties: "五〇年代", canon: "卡農", jazz: "爵士 ii–V–I", blues: "十二小節藍調",
    chart: "每小節應彈與聽到的和弦", bar: (number) => `第 ${number} 小節`, heard: "聽到", right: "正確", wrong: "錯誤",
    rightBars: "正確的小節", perfect: "每次換和弦都很到位，試著再快一點。",
    slow: "和弦都對了。請早一點換，並讓每個和弦響滿整個小節。",
    weakest: (chord) => `${chord} 最常出錯，請放慢練習換到這個和弦。`,
    nothing: "沒有聽到和弦：請檢查麥克風，並靠近一點彈奏。",
  },
});
