import { useMemo, useRef } from "preact/hooks";
import { extendLine, useLivePitch, type PitchPoint } from "../../../audio/live";
import { latencySeconds, microphone } from "../../../audio/microphone";
import { audio, outputLatencySeconds, playing, positionOf } from "../../../audio/player";
import { chordName, hertzOf, midiOf } from "../../../core/music";
import { settings } from "../../../core/settings";
import { Canvas, type Surface } from "../../../ui/Canvas";
import { inOctaveOf, lineOf, PAINT, Roll } from "../../../ui/roll";
import { SYMBOLS, VERDICT_COLORS } from "../../sing/score";
import type { Session } from "../Session";
import { lastStarted, type SongNote } from "../song";
import { compassOf } from "../views/picture";
import type { Take, TakeMarks } from "./take";
import { text } from "./text";

const KEPT_SECONDS = 10;
const PIXELS_PER_SECOND = 110;
const LEAST_SHOWN_SECONDS = 4;
const CURSOR_SHARE = 0.25;
const CHORD_PIXELS = 22;

/** A line in the octave of the tune. */
function folded(line: readonly PitchPoint[], notes: readonly SongNote[]): PitchPoint[] {
  return line.map(([time, midi]) => {
    const due = notes[Math.max(0, lastStarted(notes, time))]?.pitch ?? 0;
    return [time, inOctaveOf(due, midi)];
  });
}

/** The sung notes sliding towards the cursor, under the singer's live line or that of the take that was marked. */
export function Lane({ session, marked }: { session: Session; marked: { take: Take; marks: TakeMarks } | null }) {
  const { player } = session;
  const song = session.song.value;
  const notes = useMemo(() => song.notes.filter(({ sung }) => sung), [song]);
  const compass = useMemo(() => compassOf(notes), [notes]);
  const a4Hertz = hertzOf(69 + session.retuning);
  const heard = useRef<PitchPoint[]>([]);
  useLivePitch((frames) => extendLine(heard.current, frames, KEPT_SECONDS));

  const inSong = (seconds: number) =>
    marked ? marked.take.pass.from + (seconds - marked.marks.musicStart) * marked.take.pass.rate : 0;
  const takenLine = useMemo(
    () =>
      folded(
        (marked?.marks.track ? lineOf(marked.marks.track, a4Hertz) : []).map(([time, midi]) => [inSong(time), midi]),
        notes,
      ),
    [marked?.marks, notes],
  );

  function liveLine(now: number): PitchPoint[] {
    const [rate, clock] = [player.rate.peek(), audio().currentTime];
    const delay = player.isPlaying.peek() ? latencySeconds() - outputLatencySeconds() : 0;
    const offset = midiOf(settings.a4Hertz.peek(), a4Hertz) - 69;
    return folded(
      heard.current.map(([time, midi]) => [now + (time - delay - clock) * rate, midi === null ? null : midi + offset]),
      notes,
    );
  }

  function draw(surface: Surface) {
    const replayed = positionOf("replay");
    const now = marked && replayed !== null ? inSong(replayed) : player.position();
    const seconds = Math.max(LEAST_SHOWN_SECONDS, surface.width / PIXELS_PER_SECOND);
    const roll = new Roll(surface, {
      from: now - CURSOR_SHARE * seconds,
      to: now + (1 - CURSOR_SHARE) * seconds,
      ...compass,
      top: CHORD_PIXELS,
    });
    const judged = marked?.marks.notes ?? [];
    const first = notes.findIndex(({ end }) => end > (marked?.take.span.start ?? Infinity) + 0.001);
    roll.paint(() => {
      for (const bar of song.bars) if (roll.shows(bar)) roll.rule(bar.start, PAINT.barLine);
      notes.forEach((note, index) => {
        const verdict = first < 0 ? undefined : judged[index - first]?.verdict;
        const color = note.end <= now ? `${PAINT.accent}55` : note.start <= now ? PAINT.ink : PAINT.accent;
        roll.box(note, verdict ? VERDICT_COLORS[verdict] : color, `${verdict ? SYMBOLS[verdict] : ""}${note.lyric ?? ""}`);
      });
      surface.pen.fillStyle = PAINT.ink;
      for (const chord of song.chords)
        if (chord.name && roll.shows(chord))
          surface.pen.fillText(chordName(chord.name), roll.x(chord.start) + 3, CHORD_PIXELS / 2);
      roll.rule(now, PAINT.faint, 2);
      const live = microphone.state.value === "on" && !marked ? liveLine(now) : [];
      roll.line(marked ? takenLine : live);
      roll.head(live);
    });
  }

  // A seek while it rests is drawn because it renders this again.
  const isMoving = player.isPlaying.value || playing.value?.name === "replay" || (microphone.state.value === "on" && !marked);
  return (
    <div class="stage" data-at={player.restingAt.value}>
      <Canvas label={text.picture} draw={draw} isMoving={isMoving} />
    </div>
  );
}
