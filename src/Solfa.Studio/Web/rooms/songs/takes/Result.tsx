import { chordName } from "../../../core/music";
import { adviceText } from "../../../ui/advice";
import { Fact } from "../../../ui/controls";
import { Icon, ICONS } from "../../../ui/Icon";
import { Marks } from "../../../ui/Marks";
import { barName } from "../names";
import type { Session } from "../Session";
import { barsOf, lastStarted } from "../song";
import type { PlayedChord, Take, TakeMarks } from "./take";
import { text } from "./text";

export function Result({ session, take, marks }: { session: Session; take: Take; marks: TakeMarks }) {
  const { accuracy, bleed, notes, chords, advice = [] } = marks;
  if (accuracy === undefined)
    return (
      <p class="drowned">
        <Icon path={ICONS.warning} />
        {text.drowned}
      </p>
    );

  const song = session.song.value;
  const firstBar = song.bars[barsOf(song, take.span)[0]]?.number ?? 1;
  const remarks = [...advice.map((each) => adviceText(each, firstBar)), ...(bleed === "cancelled" ? [text.cancelled] : [])];
  const count = (verdict: string) => notes?.filter((note) => note.verdict === verdict).length ?? 0;
  return (
    <>
      <Marks marks={{ ...marks, accuracy }} remarks={remarks}>
        <dl class="facts">
          {notes && <Fact name={text.inTune} value={`${count("right")} / ${notes.length - count("doubtful")}`} />}
          {notes && <Fact name={text.missed} value={String(count("missed"))} />}
          {chords && <Fact name={text.rightChords} value={`${chords.filter(({ right }) => right).length} / ${chords.length}`} />}
        </dl>
      </Marks>
      {chords && <PlayedChords session={session} chords={chords} />}
    </>
  );
}

function PlayedChords({ session, chords }: { session: Session; chords: readonly PlayedChord[] }) {
  const { bars } = session.song.value;
  return (
    <div class="chips played-chords" aria-live="off">
      {chords.map(({ start, name, heard, right }) => {
        const verdict = right ? text.right : heard === null ? text.silent : text.heard(chordName(heard));
        const words = `${chordName(name)}, ${barName(bars[lastStarted(bars, start)]?.number ?? 1)}: ${verdict}`;
        return (
          <button key={start} type="button" class={right ? "right" : "missed"} title={words} onClick={() => session.seek(start)}>
            <span class="unseen">{words}</span>
            <span aria-hidden="true">
              {chordName(name)} <i>{right ? "✓" : `✕ ${chordName(heard ?? "")}`}</i>
            </span>
          </button>
        );
      })}
    </div>
  );
}
