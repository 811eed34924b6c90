import "./Chart.css";
import { useComputed, useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { translated } from "../../../core/language";
import { chordName } from "../../../core/music";
import { Icon } from "../../../ui/Icon";
import { SONG_ICONS } from "../icons";
import { barName, sectionName } from "../names";
import type { Session } from "../Session";
import { Shape } from "../Shape";
import { inText, isSameSpan, overlaps, SAME_SECONDS, spanOfBars, startsIn, type Bar, type Section, type Song } from "../song";

/** After the user has scrolled, the chart leaves them where they are for this long. */
const READING_MILLISECONDS = 4000;

const text = translated({
  en: { loop: (name: string) => `Loop ${name}`, unsure: "unsure", noChord: "no chord", shapes: "The song’s chords" },
  zh: { loop: (name) => `循環${name}`, unsure: "不確定", noChord: "沒有和弦", shapes: "這首歌的和弦" },
});

/** A chord as one bar shows it. */
interface Cell {
  readonly chord: number;
  readonly name: string | null;
  readonly pulses: number;
  readonly isHeldOver: boolean;
  readonly unsure: boolean;
}

function cellsOf({ chords, sections }: Song, bar: Bar): Cell[] {
  return chords.flatMap((chord, index) =>
    overlaps(chord, bar)
      ? {
          chord: index,
          name: chord.name,
          pulses: (Math.min(chord.end, bar.end) - Math.max(chord.start, bar.start)) / bar.pulseSeconds,
          isHeldOver: chord.start < bar.start - SAME_SECONDS && !sections.some(({ start }) => start === bar.start),
          unsure: chord.unsure,
        }
      : [],
  );
}

/** A word that goes on in the next bar keeps its hyphen. */
function wordsOf({ notes }: Song, bar: Bar): string {
  const syllables = notes.flatMap((note) => (note.lyric !== null && startsIn(note, bar) ? note.lyric : []));
  return syllables.map((syllable, index) => (index < syllables.length - 1 ? inText(syllable) : syllable)).join("");
}

/** Every bar as it is played, section by section, with its chords over its words. */
export function Chart({ session, isCorrecting }: { session: Session; isCorrecting: boolean }) {
  const chart = useRef<HTMLDivElement>(null);
  const song = session.song.value;
  const dragged = useSignal<readonly [first: number, last: number] | null>(null);
  const { loop, isLooping } = session.practice.value;
  const looped = dragged.value ? spanOfBars(song, ...dragged.value) : isLooping ? loop : null;
  useFollowing(chart, session);

  const barAt = ({ clientX, clientY }: MouseEvent) => {
    const index = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-bar]")?.dataset.bar;
    return index === undefined ? null : Number(index);
  };

  function startDrag(down: PointerEvent) {
    const first = barAt(down);
    if (first === null || down.button !== 0 || down.shiftKey) return;
    const released = new AbortController();
    const move = (event: PointerEvent) => {
      const last = barAt(event);
      if (last !== null && (last !== first || dragged.value)) dragged.value = [first, last];
    };
    const end = ({ type }: PointerEvent) => {
      if (dragged.value && type === "pointerup") session.loop(spanOfBars(song, ...dragged.value));
      dragged.value = null;
      released.abort();
    };
    addEventListener("pointermove", move, { signal: released.signal });
    for (const type of ["pointerup", "pointercancel"] as const) addEventListener(type, end, { signal: released.signal });
  }

  return (
    <>
      <div ref={chart} class="chart-sheet" onPointerDown={startDrag}>
        {song.sections.map((section) => (
          <div key={section.start} role="group" aria-label={sectionName(section.label)}>
            <Heading session={session} section={section} />
            <div class="bars">
              {song.bars.slice(section.firstBar, section.lastBar + 1).map((bar, offset) => (
                <BarButton
                  key={section.firstBar + offset}
                  session={session}
                  index={section.firstBar + offset}
                  bar={bar}
                  isLooped={looped !== null && overlaps(looped, bar)}
                  isCorrecting={isCorrecting}
                />
              ))}
            </div>
          </div>
        ))}
      </div>
      <ul class="song-shapes" aria-label={text.shapes}>
        {song.shapes.map(({ name }) => (
          <li key={name}>
            <b>{chordName(name)}</b>
            <Shape session={session} name={name} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Heading({ session, section }: { session: Session; section: Section }) {
  const { loop, isLooping } = session.practice.value;
  const [name, isOn] = [sectionName(section.label), isLooping && isSameSpan(loop, section)];
  return (
    <div class="section-head">
      <h2>{name}</h2>
      <button
        type="button"
        class="button bare"
        aria-label={text.loop(name)}
        title={text.loop(name)}
        aria-pressed={isOn}
        onClick={() => (isOn ? session.set({ isLooping: false }) : session.loop(section))}
      >
        <Icon path={SONG_ICONS.loop} />
      </button>
    </div>
  );
}

interface BarProps {
  session: Session;
  index: number;
  bar: Bar;
  isLooped: boolean;
  isCorrecting: boolean;
}

function BarButton({ session, index, bar, isLooped, isCorrecting }: BarProps) {
  const song = session.song.value;
  const litChord = useComputed(() => (session.bar.value === index ? session.chord.value : null)).value;
  const cells = useMemo(() => cellsOf(song, bar), [song]);
  const words = useMemo(() => wordsOf(song, bar), [song]);
  const spoken = cells.map(({ name, unsure }) =>
    name === null ? text.noChord : chordName(name) + (unsure ? ` (${text.unsure})` : ""),
  );

  /** Shift makes a loop. While correcting, a click picks the chord under it. */
  function pick({ shiftKey, target, currentTarget, detail }: MouseEvent) {
    // The keyboard needs the focus ring; after a click it would only trail behind the music.
    if (detail > 0 && currentTarget instanceof HTMLElement) currentTarget.blur();
    const chord = target instanceof Element ? target.closest<HTMLElement>("[data-chord]")?.dataset.chord : undefined;
    const chordStart = isCorrecting && chord ? song.chords[Number(chord)]?.start : undefined;
    if (shiftKey) session.loop(spanOfBars(song, session.bar.peek(), index));
    else session.seek(Math.max(bar.start, chordStart ?? 0));
  }

  return (
    <button
      type="button"
      class={`bar ${isLooped ? "looped" : ""} ${bar.number === 0 ? "pickup" : ""}`}
      hidden={bar.number === 0 && cells.length === 0 && words === "" && song.bars.length > 1}
      data-bar={index}
      tabIndex={litChord !== null || bar.number === 1 ? 0 : -1}
      aria-current={litChord !== null}
      onClick={pick}
    >
      <span class="unseen">{`${barName(bar.number)}: ${spoken.join(", ") || text.noChord}. ${words}`.trim()}</span>
      <small aria-hidden="true">{bar.number || ""}</small>
      <span
        aria-hidden="true"
        class="cells"
        style={{ "--letters": cells.reduce((sum, { name }) => sum + (name?.length ?? 1) + 1, 0) }}
      >
        {cells.map(({ chord, name, pulses, isHeldOver, unsure }) => (
          <b
            key={chord}
            data-chord={chord}
            class={[chord === litChord && "lit", isHeldOver && "held", unsure && "unsure"].filter(Boolean).join(" ")}
            style={{ flexGrow: pulses }}
          >
            {name === null ? "–" : chordName(name)}
          </b>
        ))}
      </span>
      {session.lines.value.length > 0 && (
        <span class="words" aria-hidden="true">
          {words}
        </span>
      )}
    </button>
  );
}

/** Keeps the lit bar in view, and the keyboard's focus on it if that is in the chart. */
function useFollowing(chart: { current: HTMLElement | null }, session: Session): void {
  useEffect(() => {
    let [scrolledAt, isFirst] = [-Infinity, true];
    const left = new AbortController();
    for (const type of ["wheel", "touchmove"])
      addEventListener(type, () => (scrolledAt = performance.now()), { signal: left.signal, passive: true });
    const stop = session.bar.subscribe((index) => {
      const bar = chart.current?.querySelector<HTMLElement>(`[data-bar="${index}"]`);
      const isPlaying = session.player.isPlaying.peek();
      if (!isPlaying && document.activeElement?.matches(".bar")) bar?.focus({ preventScroll: true });
      if (!isFirst && !(isPlaying && performance.now() - scrolledAt < READING_MILLISECONDS))
        bar?.scrollIntoView({ block: "nearest" });
      isFirst = false;
    });
    return () => {
      left.abort();
      stop();
    };
  }, [session]);
}
