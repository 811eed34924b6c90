import { useLayoutEffect } from "preact/hooks";
import { clamp } from "../../core/music";
import type { Editor } from "./correcting/Editor";
import type { Session } from "./Session";
import { barsOf, spanOfBars, type Span } from "./song";

export const SPEED = { least: 40, most: 125, step: 5 };

/** While the song plays, going back this soon after a start goes to the one before. */
const GRACE_SECONDS = 0.8;

/** A song without sections is looped so many bars at a time. */
const PHRASE_BARS = 4;

export function toStart(session: Session): void {
  const { loop, isLooping } = session.practice.peek();
  session.seek(isLooping && loop ? loop.start : 0);
}

/** Turns the loop off or on. If the player is outside the last loop, its section becomes the new one. */
export function toggleLoop(session: Session): void {
  const { loop, isLooping } = session.practice.peek();
  const [song, now, bar] = [session.song.peek(), session.now.peek(), session.bar.peek()];
  if (isLooping || (loop && loop.start <= now && now < loop.end)) {
    session.set({ isLooping: !isLooping });
    return;
  }

  const section = song.sections.length > 1 ? song.sections[session.section.peek()] : undefined;
  session.loop(section ?? spanOfBars(song, bar, Math.min(bar + PHRASE_BARS, song.bars.length) - 1));
}

function setLoopEdge(session: Session, edge: "start" | "end"): void {
  const [song, { loop }, bar] = [session.song.peek(), session.practice.peek(), session.bar.peek()];
  const [first, last] = loop ? barsOf(song, loop) : [0, -1];
  const span =
    edge === "start"
      ? spanOfBars(song, bar, last >= bar ? last : song.bars.length - 1)
      : spanOfBars(song, Math.min(first, bar), bar);
  session.set({ loop: span, isLooping: true });
}

function step(session: Session, items: readonly Span[], direction: 1 | -1): void {
  const now = session.now.peek();
  const grace = session.player.isPlaying.peek() ? GRACE_SECONDS : 0.01;
  const next = direction > 0 ? items.find(({ start }) => start > now + 0.01) : items.findLast(({ start }) => start < now - grace);
  if (next ?? direction < 0) session.seek(next?.start ?? 0);
}

function changeSpeed(session: Session, direction: 1 | -1): void {
  session.set({ speed: clamp(session.practice.peek().speed + direction * SPEED.step, SPEED.least, SPEED.most) });
}

function actionOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent, session: Session, editor: Editor) {
  const { bars, sections } = session.song.peek();
  const plain: Partial<Record<string, () => void>> = {
    " ": () => session.toggle(),
    arrowleft: () => step(session, shiftKey ? sections : bars, -1),
    arrowright: () => step(session, shiftKey ? sections : bars, 1),
    home: () => toStart(session),
    l: () => toggleLoop(session),
    a: () => setLoopEdge(session, "start"),
    b: () => setLoopEdge(session, "end"),
    "-": () => changeSpeed(session, -1),
    "+": () => changeSpeed(session, 1),
    "=": () => changeSpeed(session, 1),
  };
  const commands: typeof plain = { z: () => (shiftKey ? editor.redo() : editor.undo()), y: () => editor.redo() };
  return altKey ? undefined : (ctrlKey || metaKey ? commands : plain)[key.toLowerCase()];
}

/**
 * The player's keys work anywhere but in a text field. A control that was reached with Tab keeps Space and the arrows for
 * itself; one that was only clicked does not, or Space would press it again.
 */
export function useShortcuts(session: Session, editor: Editor): void {
  useLayoutEffect(() => {
    let isTabbing = false;
    function onKey(event: KeyboardEvent) {
      isTabbing ||= event.key === "Tab";
      const target = event.target instanceof Element ? event.target : document.body;
      if (event.defaultPrevented || target.closest("textarea, select, dialog, input:is([type=text], [type=number])")) return;
      const owners =
        event.key === " " ? "button:not(.bar), summary, input[type=checkbox]" : "input:is([type=radio], [type=range])";
      if (isTabbing && /^( |Arrow|Home)/.test(event.key) && target.matches(owners)) return;

      const action = actionOf(event, session, editor);
      if (action) event.preventDefault();
      if (!(event.repeat && event.key === " ")) action?.();

      // Firefox presses a button when Space is let go, whatever became of the key going down.
      if (action && event.key === " ") addEventListener("keyup", (up) => up.preventDefault(), { once: true });
    }

    const left = new AbortController();
    addEventListener("keydown", onKey, { signal: left.signal });
    addEventListener("pointerdown", () => (isTabbing = false), { signal: left.signal });
    return () => left.abort();
  }, [session]);
}
