import "./SongPage.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { translated } from "../../core/language";
import { attempt } from "../../core/problem";
import { rememberedChoice } from "../../core/settings";
import { bind, labelled, Segmented } from "../../ui/controls";
import { DraftInput } from "../../ui/DraftInput";
import { FileButton } from "../../ui/files";
import { addSong } from "./adding";
import { Corrections } from "./correcting/Corrections";
import { Editor } from "./correcting/Editor";
import { ExportMenu } from "./ExportMenu";
import { factsOf } from "./names";
import { useShortcuts } from "./shortcuts";
import { Settings } from "./Settings";
import type { Session } from "./Session";
import { Stage } from "./Stage";
import { Perform } from "./takes/Perform";
import { About } from "./views/About";
import { Chart } from "./views/Chart";
import { Printout } from "./views/Printout";
import { Sheet } from "./views/Sheet";
import { Timeline } from "./views/Timeline";
import { isLyricsFile, setWords, Words } from "./views/Words";

const VIEWS = ["chart", "sheet", "timeline", "words", "perform", "about"] as const;
const PANELS = ["practise", "correct"] as const;
const MAX_TITLE_LENGTH = 200;

const text = translated({
  en: {
    title: "Title",
    view: "View",
    views: { chart: "Chart", sheet: "Sheet", timeline: "Timeline", words: "Words", perform: "Perform", about: "About" },
    panel: "Tools",
    panels: { practise: "Practise", correct: "Correct" },
    drop: "Drop its words, or another song",
    open: "Open a file",
  },
  zh: {
    title: "歌名",
    view: "檢視",
    views: { chart: "和弦譜", sheet: "五線譜", timeline: "時間軸", words: "歌詞", perform: "跟唱跟彈", about: "關於" },
    panel: "工具",
    panels: { practise: "練習", correct: "修正" },
    drop: "放入歌詞，或另一首歌",
    open: "開啟檔案",
  },
});

const view = rememberedChoice("songs.view", VIEWS, "chart");

/** One song: its player on top, and under that one view of it beside the tools. */
export function SongPage({ session, back }: { session: Session; back: ComponentChildren }) {
  const editor = useMemo(() => new Editor(session), [session]);
  const panel = useSignal<(typeof PANELS)[number]>("practise");
  const { title } = session.song.value;
  const isCorrecting = panel.value === "correct";
  useShortcuts(session, editor);
  useEffect(() => void (document.title = `${title} · Solfa`), [title, text.title]);

  const rename = (typed: string) => typed.trim() && attempt(() => session.change("PUT", "/title", { title: typed }));
  function take(file: File) {
    if (isLyricsFile(file)) view.value = "words";
    attempt(() => (isLyricsFile(file) ? setWords(session, file) : addSong(file, file.name)));
  }

  return (
    <div class="song">
      <div class="song-head">
        <div>
          {back}
          <label>
            <span class="unseen">{text.title}</span>
            <DraftInput type="text" value={title} maxLength={MAX_TITLE_LENGTH} spellcheck={false} onCommit={rename} />
          </label>
          <p class="hint">{factsOf(session.song.value, session.practice.value.capo)}</p>
        </div>
        <div class="row">
          <FileButton look="bare" label={text.open} dropLabel={text.drop} onFile={take} />
          <Printout session={session} prints={view.value === "sheet" ? "sheet" : "chart"} />
          <ExportMenu session={session} />
        </div>
      </div>
      <Stage session={session} />
      <section class="card song-view" aria-label={text.views[view.value]}>
        <Segmented label={text.view} options={labelled(VIEWS, text.views)} {...bind(view)} />
        {view.value === "chart" && <Chart session={session} isCorrecting={isCorrecting} />}
        {view.value === "sheet" && <Sheet session={session} />}
        {view.value === "timeline" && <Timeline session={session} />}
        {view.value === "words" && <Words session={session} />}
        {view.value === "perform" && <Perform session={session} />}
        {view.value === "about" && <About session={session} />}
      </section>
      <section class="card song-tools" aria-label={text.panel}>
        <Segmented label={text.panel} options={labelled(PANELS, text.panels)} {...bind(panel)} />
        {isCorrecting ? (
          <Corrections editor={editor} correctsNotes={view.value === "sheet" || view.value === "timeline"} />
        ) : (
          <Settings session={session} />
        )}
      </section>
    </div>
  );
}
