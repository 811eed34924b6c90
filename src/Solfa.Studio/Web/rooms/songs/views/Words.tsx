import "./Words.css";
import { signal, useComputed } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { clock, translated } from "../../../core/language";
import { attempt } from "../../../core/problem";
import { Button, Warnings } from "../../../ui/controls";
import type { Session } from "../Session";
import { lastStarted } from "../song";

/** People tap about this long after they hear a line begin. */
const REACTION_SECONDS = 0.1;

/** Tapping from a line starts the song this long before it. */
const RUN_UP_SECONDS = 3;

const text = translated({
  en: {
    paste: "Paste the words, a line for each sung line, or drop a file. LRC and UltraStar keep their times.",
    words: "Words",
    fit: "Fit them to the song",
    cancel: "Cancel",
    edit: "Edit",
    remove: "Remove the words",
    tapping: "Tap the line starts",
    howToTap: "Pick the first line that is out of place. Then tap as each line begins, with the button or Enter.",
    tap: "This line starts now",
    back: "Back a line",
    done: "Done",
    nothingSung: "No notes were heard to fit the words to.",
  },
  zh: {
    paste: "把歌詞貼在這裡，一句一行。LRC 與 UltraStar 會保留原有的時間，也可以把檔案拖到頁面上。",
    words: "歌詞",
    fit: "對上這首歌",
    cancel: "取消",
    edit: "編輯",
    remove: "移除歌詞",
    tapping: "點出每句的起點",
    howToTap: "先點選第一句位置不對的歌詞，再於每句開始時按下按鈕或 Enter。",
    tap: "這一句現在開始",
    back: "回上一句",
    done: "完成",
    nothingSung: "沒有聽到可以對上歌詞的音符。",
  },
});

export const isLyricsFile = ({ name }: File) => /\.(lrc|txt)$/i.test(name);

/** What was odd about the words that a song was last given. */
const oddities = signal<{ id: string; warnings?: string[] } | null>(null);

export async function setWords(session: Session, words: Blob): Promise<void> {
  const { warnings } = await session.change<{ warnings?: string[] }>("PUT", "/words", {}, words);
  oddities.value = { id: session.id, warnings };
}

export function Words({ session }: { session: Session }) {
  const [draft, setDraft] = useState<string | null>(null);
  const { words, notes } = session.song.value;
  if (draft === null && words.length > 0)
    return <Lines session={session} onEdit={() => setDraft(words.map((line) => line.text).join("\n"))} />;

  const save = (typed: string) => attempt(() => setWords(session, new Blob([typed])).then(() => setDraft(null)));
  return (
    <div class="words-view">
      <p class="hint">{notes.length === 0 ? text.nothingSung : text.paste}</p>
      <textarea aria-label={text.words} rows={10} value={draft ?? ""} onInput={(event) => setDraft(event.currentTarget.value)} />
      <div class="row">
        <Button look="primary" label={text.fit} onClick={() => save(`${draft ?? ""}\n`)} />
        {words.length > 0 && <Button label={text.cancel} onClick={() => setDraft(null)} />}
        {words.length > 0 && <Button label={text.remove} onClick={() => save("")} />}
      </div>
    </div>
  );
}

function Lines({ session, onEdit }: { session: Session; onEdit: () => void }) {
  const { words } = session.song.value;
  const list = useRef<HTMLOListElement>(null);

  // While the starts are being tapped, this is the line whose turn it is.
  const [due, setDue] = useState<number | null>(null);
  const sounding = useComputed(() => lastStarted(session.song.value.words, session.now.value)).value;
  const lit = due ?? sounding;
  useEffect(() => {
    if (due !== null || session.player.isPlaying.peek()) list.current?.children[lit]?.scrollIntoView({ block: "nearest" });
  }, [lit]);

  function tapFrom(line: number) {
    setDue(line);
    session.set({ isLooping: false });
    session.seek(line === 0 ? 0 : Math.min(words[line - 1]?.start ?? 0, (words[line]?.start ?? 0) - RUN_UP_SECONDS));
    if (!session.player.isPlaying.peek()) session.toggle();
  }

  function tap() {
    if (due === null) return;
    const seconds = Math.max(0, session.player.position() - REACTION_SECONDS * session.player.rate.peek());
    attempt(() => session.change("PUT", `/words/${due}`, { seconds }));
    setDue(due + 1 < words.length ? due + 1 : null);
  }

  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent) {
      if (
        due === null ||
        event.key !== "Enter" ||
        (event.target instanceof Element && event.target.matches("input, .words-view > .row > :not(:first-child)"))
      )
        return;
      event.preventDefault();
      if (!event.repeat) tap();
    }

    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  return (
    <div class="words-view">
      <p class="hint">{text.howToTap}</p>
      {oddities.value?.id === session.id && <Warnings sentences={oddities.value.warnings} />}
      <ol ref={list}>
        {words.map(({ start, text: line }, index) => (
          <li key={index}>
            <button
              type="button"
              aria-current={index === lit}
              onClick={() => (due === null ? session.seek(start) : tapFrom(index))}
            >
              <small>{clock(start)}</small> {line}
            </button>
          </li>
        ))}
      </ol>
      <div class="row">
        <Button
          look="primary"
          label={due === null ? text.tapping : text.tap}
          onClick={due === null ? () => tapFrom(Math.max(0, lit)) : tap}
        />
        {due !== null && due > 0 && <Button label={text.back} onClick={() => tapFrom(due - 1)} />}
        <Button label={due === null ? text.edit : text.done} onClick={due === null ? onEdit : () => setDue(null)} />
      </div>
    </div>
  );
}
