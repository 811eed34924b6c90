import "./files.css";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { translated } from "../core/language";
import { Problem, report } from "../core/problem";
import { Button } from "./controls";
import { Icon, ICONS } from "./Icon";

const text = translated({
  en: {
    stray: "This page takes no files. Drop a score or a song on the tune in Sing along, or a recording on Songs.",
    busy: "That file was not opened, since something else is under way. Drop it again when that has finished.",
    onlyFirst: (name: string) => `Only the first file, “${name}”, was opened.`,
  },
  zh: {
    stray: "這個頁面不接受檔案。請把樂譜或歌曲放到「跟唱」的曲目頁，或把錄音放到「歌曲」。",
    busy: "目前有其他工作正在進行，所以沒有開啟這個檔案。請等它結束後再放一次。",
    onlyFirst: (name) => `只開啟了第一個檔案「${name}」。`,
  },
});

let takers = 0;

/** Says so when a file is dropped where nothing takes it. The browser would replace the page with it. */
export function refuseStrayDrops(): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (takers === 0 && !event.defaultPrevented && event.dataTransfer?.files.length) report(new Problem(() => text.stray));
    event.preventDefault();
  });
}

interface Props {
  label: string;
  /** Shown over the page while a file is dragged across it. */
  dropLabel: string;
  look?: "primary" | "bare";
  disabled?: boolean;
  onFile: (file: File) => void;
}

/** A button that picks a file. While it is shown, the whole page takes a dropped one too. */
export function FileButton({ label, dropLabel, look, disabled, onFile }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const [isDragging, setDragging] = useState(false);

  useLayoutEffect(() => {
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(!disabled && (event.type === "dragover" || event.relatedTarget !== null));
      const file = event.dataTransfer.files[0];
      if (event.type !== "drop" || !file) return;
      if (disabled) {
        report(new Problem(() => text.busy));
        return;
      }

      onFile(file);
      if (event.dataTransfer.files.length > 1) report(new Problem(() => text.onlyFirst(file.name)));
    }

    const gone = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { signal: gone.signal });
    takers++;
    return () => {
      gone.abort();
      takers--;
    };
  }, [onFile, disabled]);

  function pick(from: HTMLInputElement) {
    const file = from.files?.[0];
    from.value = "";
    if (file) onFile(file);
  }

  return (
    <>
      <Button look={look} icon={ICONS.upload} label={label} disabled={disabled} onClick={() => input.current?.click()} />
      <input ref={input} type="file" hidden onChange={(event) => pick(event.currentTarget)} />
      {isDragging && (
        <div class="drop-veil">
          <Icon path={ICONS.upload} />
          {dropLabel}
        </div>
      )}
    </>
  );
}
