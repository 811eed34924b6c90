import { useMemo, useRef } from "preact/hooks";
import { extendLine, useLivePitch, type PitchPoint } from "../../audio/live";
import { latencySeconds, microphone } from "../../audio/microphone";
import { audio } from "../../audio/player";
import { Canvas, type Surface } from "../../ui/Canvas";
import { inOctaveOf, PAINT, Roll, spanOf } from "../../ui/roll";
import { roundStart } from "./performance";
import { indexAt, type Score } from "./score";
import { text } from "./text";

const KEPT_SECONDS = 10;
const PIXELS_PER_SECOND = 110;
const LEAST_SHOWN_SECONDS = 4;
const CURSOR_SHARE = 0.22;

/** The tune's notes sliding towards the cursor, under the singer's live line. `position` is the score's time, if it plays. */
export function Lane({ score, position, isPlaying }: { score: Score; position: () => number | null; isPlaying: boolean }) {
  const heard = useRef<PitchPoint[]>([]);
  const span = useMemo(() => spanOf(score.notes.map(({ pitch }) => pitch)), [score]);
  useLivePitch((frames) => extendLine(heard.current, frames, KEPT_SECONDS));

  /** The live line on the score's clock, in the octave of the tune. */
  function lineAt(now: number): PitchPoint[] {
    const shift = roundStart.value === null ? now - audio().currentTime : -roundStart.value - latencySeconds();
    return heard.current.map(([time, midi]) => {
      const due = score.notes[Math.max(0, indexAt(score.notes, time + shift))]?.pitch ?? 0;
      return [time + shift, inOctaveOf(due, midi)];
    });
  }

  function draw(surface: Surface) {
    const now = position() ?? 0;
    const seconds = Math.max(LEAST_SHOWN_SECONDS, surface.width / PIXELS_PER_SECOND);
    const roll = new Roll(surface, {
      from: now - CURSOR_SHARE * seconds,
      to: now + (1 - CURSOR_SHARE) * seconds,
      low: span.low,
      high: span.high + 0.5,
    });
    roll.paint(() => {
      for (const bar of score.bars.filter((each) => roll.shows(each))) roll.rule(bar.start, PAINT.barLine);
      for (const note of score.notes) {
        const color = note.end <= now ? `${PAINT.accent}55` : note.start <= now && isPlaying ? PAINT.ink : PAINT.accent;
        roll.box(note, color, note.lyric ?? "");
      }

      roll.rule(now, PAINT.faint, 2);
      const line = microphone.state.value === "on" ? lineAt(now) : [];
      roll.line(line);
      roll.head(line);
    });
  }

  return <Canvas label={text.picture} draw={draw} isMoving={isPlaying || microphone.state.value === "on"} />;
}
