import { translated } from "../../core/language";

/** Those that English does not spell as the engine does. */
const ENGLISH_LABELS: Partial<Record<string, string>> = { hiphop: "Hip-hop", "rock-pop": "Rock/pop" };

export const text = translated({
  en: {
    title: "Analyze", tagline: "See the melody, chords, key, tempo and sound of any recording.",
    invite: "Drop a recording here", formats: "MP3, WAV, FLAC, M4A, Ogg and more. It never leaves this computer.",
    choose: "Choose a file", another: "Open another", record: "Record", demo: "Try the demo song", demoTitle: "Demo song",
    recording: "Recording", working: (title: string) => `Listening to “${title}”…`, cancel: "Cancel",
    key: "Key", tempo: "Tempo", tuning: "Tuning", instrument: "Instrument", genre: "Genre", length: "Length", none: "None heard",
    beatsPerBar: (count: number) => `${count} beats a bar`, notSolo: "Not a solo", unsure: "a guess",
    timeline: "Timeline", picture: "Melody, notes and chords over time", play: "Play", pause: "Pause", position: "Position",
    zoomIn: "Zoom in", zoomOut: "Zoom out", chords: "Chords",
    timbre: "Timbre", brightness: "Brightness", centroid: "spectral centroid", bandwidth: "Bandwidth", rollOff: "Roll-off",
    crossings: "Zero crossings", level: "Level", perSecond: "a second",
    exports: "Export", report: "Report", sheet: "Lead sheet", notes: "Notes", everything: "Everything",
    labels: ENGLISH_LABELS,
  },
  zh: {
    title: "分析", tagline: "查看任何錄音的旋律、和弦、調性、速度與音色。",
    invite: "把錄音檔放到這裡", formats: "支援 MP3、WAV、FLAC、M4A、Ogg 等格式，檔案不會離開這台電腦。",
    choose: "選擇檔案", another: "開啟其他檔案", record: "錄音", demo: "試試示範曲", demoTitle: "示範曲",
    recording: "錄音", working: (title) => `正在聆聽「${title}」…`, cancel: "取消",
    key: "調性", tempo: "速度", tuning: "基準音", instrument: "樂器", genre: "曲風", length: "長度", none: "未偵測到",
    beatsPerBar: (count) => `每小節 ${count} 拍`, notSolo: "不是獨奏", unsure: "不太確定",
    timeline: "時間軸", picture: "旋律、音符與和弦的時間軸", play: "播放", pause: "暫停", position: "播放位置",
    zoomIn: "放大", zoomOut: "縮小", chords: "和弦",
    timbre: "音色", brightness: "明亮度", centroid: "頻譜質心", bandwidth: "頻寬", rollOff: "滾降頻率",
    crossings: "過零率", level: "音量", perSecond: "每秒",
    exports: "匯出", report: "報告", sheet: "功能譜", notes: "音符", everything: "全部資料",
    labels: {
      blues: "藍調", classical: "古典", country: "鄉村", electronic: "電子", hiphop: "嘻哈", jazz: "爵士", reggae: "雷鬼", "rock-pop": "搖滾與流行",
      piano: "鋼琴", guitar: "吉他", violin: "小提琴", cello: "大提琴", flute: "長笛", oboe: "雙簧管", clarinet: "單簧管",
      bassoon: "低音管", saxophone: "薩克斯風", trumpet: "小號", horn: "法國號", trombone: "長號", voice: "人聲",
    },
  },
});

/** A genre or an instrument, from the engine's label. */
export const labelName = (label: string) => text.labels[label] ?? label.charAt(0).toUpperCase() + label.slice(1);
