import { useMemo } from "preact/hooks";
import { signed } from "../../core/language";
import { noteName } from "../../core/music";
import { address, type Parameters } from "../../core/server";
import { settings } from "../../core/settings";
import { Staff } from "../../ui/staff/Staff";
import { useMusicXml } from "../../ui/staff/useMusicXml";
import { indexAt, SYMBOLS, type Score, type SungNote } from "./score";
import { text } from "./text";

interface Props {
  score: Score;
  /** The parameters that name it. */
  source: Parameters;
  /** Adds a second staff with what was sung, and colours both. */
  sung?: readonly SungNote[];
  /** The note to highlight and keep in view, or -1. */
  current: number;
  onPick?: (note: number) => void;
}

export function TuneStaff({ score, source, sung, current, onPick }: Props) {
  const staves = useMemo(
    () => JSON.stringify({ staves: sung ? [writtenStaff(score), sung.map(sungNote)] : [writtenStaff(score)] }),
    [score, sung, settings.naming.value],
  );

  // The parameters change before the score that they name has arrived, and the words must be that score's.
  const url = useMemo(() => address("/app/score/sheet", source), [score]);
  const looks = useMemo(() => sung?.map(({ verdict }) => verdict), [sung]);
  return (
    <Staff
      label={text.score}
      musicXml={useMusicXml(url, staves)}
      note={current}
      bar={indexAt(score.bars, score.notes[current]?.start ?? null)}
      looks={looks}
      onPickNote={onPick}
    />
  );
}

/** A tune without words has its notes' names. */
function writtenStaff({ notes }: Score) {
  const hasLyrics = notes.some(({ lyric }) => lyric);
  return notes.map(({ name, lyric }) => ({ semitones: 0, words: hasLyrics ? lyric : noteName(name.replace(/-?\d+$/, "")) }));
}

/** What was sung, moved to the octave nearest the written note, so that the two staves can be compared at a glance. */
function sungNote({ verdict, cents }: SungNote) {
  const semitones = verdict === "right" ? 0 : Math.round((cents ?? 0) / 100);
  return {
    semitones: semitones - 12 * Math.round(semitones / 12),
    words: verdict === "flat" || verdict === "sharp" ? signed(cents ?? 0) : SYMBOLS[verdict],
  };
}
