import { Button } from "../../../ui/controls";
import { DraftInput } from "../../../ui/DraftInput";
import { sectionName, USUAL_SECTIONS } from "../names";
import { spanOfBars } from "../song";
import type { Editor } from "./Editor";
import { Nudge } from "./Nudge";
import { text } from "./text";

const LETTERS = "A B C D E F G H I J K L M N O P".split(" ");
const MAX_NAME_LENGTH = 60;

export function SectionTools({ editor }: { editor: Editor }) {
  const { session } = editor;
  const [song, bar] = [session.song.value, session.bar.value];
  const [section, before] = [song.sections[session.section.value], song.sections[session.section.value - 1]];
  if (!section) return null;

  const { firstBar, lastBar } = section;
  const make = (first: number, last: number, label: string) =>
    editor.correct({ type: "section", ...spanOfBars(song, first, last), label });
  const rename = (typed: string) =>
    make(firstBar, lastBar, USUAL_SECTIONS.find((label) => sectionName(label) === typed) ?? typed);
  const freeLetter = LETTERS.find((letter) => song.sections.every(({ label }) => (label || "A") !== letter)) ?? "Z";
  function moveStart(first: number) {
    if (!before || !section) return;
    const sections = [
      { type: "section", ...spanOfBars(song, before.firstBar, first - 1), label: before.label },
      { type: "section", ...spanOfBars(song, first, lastBar), label: section.label },
    ] as const;
    editor.correct(...sections);
    session.seek(sections[1].start);
  }

  return (
    <details>
      <summary>
        {text.section} <small>{sectionName(section.label)}</small>
      </summary>
      <label>
        <span class="unseen">{text.sectionName}</span>
        <DraftInput
          key={section.start}
          type="text"
          value={sectionName(section.label)}
          maxLength={MAX_NAME_LENGTH}
          onCommit={(typed) => typed.trim() && rename(typed.trim())}
        />
      </label>
      <div class="chips">
        {USUAL_SECTIONS.map((label) => (
          <button key={label} type="button" aria-pressed={label === section.label} onClick={() => rename(label)}>
            {sectionName(label)}
          </button>
        ))}
      </div>
      {before && (
        <Nudge
          label={text.change}
          back={[text.barEarlier, firstBar - 1 > before.firstBar ? () => moveStart(firstBar - 1) : undefined]}
          on={[text.barLater, firstBar < lastBar ? () => moveStart(firstBar + 1) : undefined]}
        />
      )}
      {bar > firstBar && <Button label={text.splitSection} onClick={() => make(bar, lastBar, freeLetter)} />}
      {before && <Button label={text.joinSection} onClick={() => make(before.firstBar, lastBar, before.label)} />}
    </details>
  );
}
