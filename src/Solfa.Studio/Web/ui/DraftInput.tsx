import type { ComponentProps } from "preact";
import { useState } from "preact/hooks";

type Attributes = Pick<ComponentProps<"input">, "id" | "min" | "max" | "maxLength" | "spellcheck" | "autocapitalize">;

type Props = Attributes & ({ type: "text" } | { type: "number" }) & { value: string; onCommit: (typed: string) => void };

/**
 * An input whose text counts only on Enter or on leaving it. Until then it holds the text as a draft, because a redraw,
 * which any answer from the server may cause, would put `value` back.
 */
export function DraftInput({ value, onCommit, ...attributes }: Props) {
  const [draft, setDraft] = useState<string | null>(null);

  function commit(typed: string) {
    setDraft(null);
    onCommit(typed);
  }

  return (
    <input
      {...attributes}
      value={draft ?? value}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => commit(event.currentTarget.value)}
      onBlur={() => setDraft(null)}
    />
  );
}
