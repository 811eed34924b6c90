import { noteName } from "../../../core/music";
import { Button } from "../../../ui/controls";
import { ICONS } from "../../../ui/Icon";
import { lastStarted } from "../song";
import type { Editor } from "./Editor";
import { Nudge } from "./Nudge";
import { text } from "./text";

export function NoteTools({ editor }: { editor: Editor }) {
  const { session } = editor;
  const [{ notes }, index] = [session.song.value, session.note.value];
  const note = notes[index];
  const passed = lastStarted(notes, session.now.value);
  const stepTo = (other: number) => (notes[other] ? () => session.pickNote(other) : undefined);

  function move(semitones: number | null) {
    // A second click would name a pitch that is no longer there, and so add a note.
    if (!note || editor.isBehind) return;
    const midi = Math.round(note.pitch);
    editor.correct({
      type: "note",
      start: note.start,
      end: note.end,
      midi: semitones === null ? null : midi + semitones,
      replaced_midi: midi,
    });
  }

  return (
    <details open>
      <summary>{text.note}</summary>
      <Nudge
        label={note ? `${noteName(note.name)} ${note.lyric ?? ""}` : text.noNote}
        back={[text.previousNote, stepTo(note ? index - 1 : passed)]}
        on={[text.nextNote, stepTo((note ? index : passed) + 1)]}
      />
      {note && (
        <div class="chips">
          <Button look="bare" icon={ICONS.up} label={text.higher} onClick={() => move(1)} />
          <Button look="bare" icon={ICONS.down} label={text.lower} onClick={() => move(-1)} />
          <button type="button" aria-label={`+8 ${text.octaveUp}`} title={text.octaveUp} onClick={() => move(12)}>
            +8
          </button>
          <button type="button" aria-label={`−8 ${text.octaveDown}`} title={text.octaveDown} onClick={() => move(-12)}>
            −8
          </button>
          <Button look="bare" icon={ICONS.bin} label={text.deleteNote} onClick={() => move(null)} />
        </div>
      )}
    </details>
  );
}
