import "./files.css";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./controls";
import { Icon, ICONS } from "./Icon";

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
      if (event.type === "drop" && file && !disabled) onFile(file);
    }

    const gone = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { signal: gone.signal });
    return () => gone.abort();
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
