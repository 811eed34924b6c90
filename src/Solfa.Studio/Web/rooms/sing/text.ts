import { translated } from "../../core/language";

const ENGLISH_EXERCISES: Partial<Record<string, string>> = {
  "major-scale": "Major scale", "minor-scale": "Minor scale", "harmonic-minor-scale": "Harmonic minor scale",
  "pentatonic-scale": "Pentatonic scale", "chromatic-scale": "Chromatic scale", "major-arpeggio": "Major arpeggio",
  "minor-arpeggio": "Minor arpeggio", intervals: "Intervals", thirds: "Thirds", fourths: "Fourths", fifths: "Fifths", octaves: "Octaves",
};

export const text = translated({
  en: {
    title: "Sing along", tagline: "Follow the score, watch your line, then see how each note went.",
    tune: "Tune", open: "Open a score or song", drop: "Drop a score or a song", opening: "Reading the tune…",
    part: "Part", key: "Key", tempo: "Tempo", fit: "Fit my range", from: "From bar", to: "To bar",
    loop: "Loop", metronome: "Metronome", guide: "Guide tone",
    headphones: "Wear headphones with the guide tone, or the microphone will mark it in place of you.",
    listen: "Listen", sing: "Sing", again: "Back to the tune", picture: "Your pitch against the notes of the tune",
    score: "Score", both: "Written above, sung below", result: "Your take", notes: "Note by note",
    notation: (first: number, last: number) => `Notation of bars ${first} to ${last}`,
    passes: "Rounds so far", inTune: "In tune", onTime: "Early or late", missedCount: "Missed",
    right: "in tune", flat: "flat", sharp: "sharp", "other-octave": "in another octave", missed: "missed", "not-reached": "not reached",
    place: (bar: number, note: string) => `Bar ${bar}, ${note}`,
    sang: (note: string, cents: string) => `You sang ${note}, ${cents} cents`,
    "on-time": () => "on time", early: (milliseconds: number) => `${milliseconds} ms early`, late: (milliseconds: number) => `${milliseconds} ms late`,
    exercise: ENGLISH_EXERCISES,
  },
  zh: {
    title: "跟唱", tagline: "看著樂譜唱，即時看到音高，唱完再逐音檢視。",
    tune: "曲目", open: "開啟樂譜或歌曲", drop: "把樂譜或歌曲放到這裡", opening: "正在讀取旋律…",
    part: "聲部", key: "移調", tempo: "速度", fit: "配合我的音域", from: "起始小節", to: "結束小節",
    loop: "循環", metronome: "節拍器", guide: "導唱音",
    headphones: "開啟導唱音時請戴耳機，否則麥克風會把它當成你的歌聲來評分。",
    listen: "試聽", sing: "開始唱", again: "回到曲子", picture: "你的音高與曲子音符的對照圖",
    score: "樂譜", both: "上行是原譜，下行是你唱的", result: "這次的結果", notes: "逐音檢視",
    notation: (first, last) => `第 ${first} 到 ${last} 小節的五線譜`,
    passes: "各輪成績", inTune: "唱準", onTime: "太早或太晚", missedCount: "漏唱",
    right: "準確", flat: "偏低", sharp: "偏高", "other-octave": "在另一個八度", missed: "漏唱", "not-reached": "未唱到",
    place: (bar, note) => `第 ${bar} 小節，${note}`,
    sang: (note, cents) => `你唱了 ${note}，${cents} 音分`,
    "on-time": () => "準時", early: (milliseconds) => `早了 ${milliseconds} 毫秒`, late: (milliseconds) => `晚了 ${milliseconds} 毫秒`,
    exercise: {
      "major-scale": "大調音階", "minor-scale": "小調音階", "harmonic-minor-scale": "和聲小調音階",
      "pentatonic-scale": "五聲音階", "chromatic-scale": "半音階", "major-arpeggio": "大三和弦琶音",
      "minor-arpeggio": "小三和弦琶音", intervals: "音程", thirds: "三度", fourths: "四度", fifths: "五度", octaves: "八度",
    },
  },
});
