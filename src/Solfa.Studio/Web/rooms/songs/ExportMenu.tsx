import { useRef } from "preact/hooks";
import { translated } from "../../core/language";
import { attempt } from "../../core/problem";
import { request } from "../../core/server";
import { Icon, ICONS } from "../../ui/Icon";
import type { Session } from "./Session";
import { routeOf } from "./song";

/** A download's address must outlive the browser's own dialog. */
const KEPT_MILLISECONDS = 60_000;

const ENGLISH_FILES: Partial<Record<string, string>> = {
  zip: "Everything, to open in another Solfa",
  wav: "Backing, without the singer",
  html: "Report",
  musicxml: "Lead sheet",
  mid: "MIDI",
  cho: "ChordPro",
  lrc: "Timed words",
  "ultrastar.txt": "Karaoke",
  txt: "Audacity labels",
  png: "Picture",
  svg: "Picture",
  csv: "Notes",
  lab: "Chords",
  json: "Analysis",
  song: "The song without its sound",
};

const text = translated({
  en: { export: "Export", files: ENGLISH_FILES },
  zh: {
    export: "匯出",
    files: {
      zip: "全部內容，可在另一個 Solfa 開啟",
      wav: "去掉原唱的伴奏",
      html: "報告",
      musicxml: "功能譜",
      mid: "MIDI",
      cho: "ChordPro",
      lrc: "動態歌詞",
      "ultrastar.txt": "卡拉 OK",
      txt: "Audacity 標籤",
      png: "圖片",
      svg: "圖片",
      csv: "音符",
      lab: "和弦",
      json: "分析結果",
      song: "不含聲音的歌曲檔",
    },
  },
});

/** Fetches a file before saving it, so that a failure is told in the page and not lost in the list of downloads. */
async function save(url: string, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await request(url)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}

export function ExportMenu({ session }: { session: Session }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const { id, title, exports, hasSound } = session.song.value;
  const close = () => menu.current?.removeAttribute("open");
  const files = [
    ...exports.map((extension) => [extension, `/exports/song.${extension}`]),
    ...(hasSound ? [["wav", "/backing"]] : []),
    ["zip", "/bundle"],
  ];

  function pick(extension: string, path: string) {
    close();
    attempt(() => session.refresh().then(() => save(routeOf(id, path), `${title}.${extension}`)));
  }

  return (
    <details
      ref={menu}
      class="menu"
      onKeyDown={({ key }) => key === "Escape" && close()}
      onFocusOut={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget as Node | null) || close()}
    >
      <summary class="button">
        <Icon path={ICONS.download} />
        {text.export}
      </summary>
      <ul>
        {files.map(([extension = "", path = ""]) => (
          <li key={extension}>
            <button type="button" onMouseDown={(event) => event.preventDefault()} onClick={() => pick(extension, path)}>
              {text.files[extension] ?? extension.toUpperCase()} <small>.{extension}</small>
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
