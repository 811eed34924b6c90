import "./Corrections.css";
import { Button } from "../../../ui/controls";
import { SONG_ICONS } from "../icons";
import { SAME_SECONDS } from "../song";
import { ChordTools } from "./ChordTools";
import type { Editor } from "./Editor";
import { NoteTools } from "./NoteTools";
import { SectionTools } from "./SectionTools";
import { SongTools } from "./SongTools";
import { text } from "./text";

/** Corrects whatever is where the player rests. */
export function Corrections({ editor, correctsNotes }: { editor: Editor; correctsNotes: boolean }) {
  const { session } = editor;
  const { corrections, chords } = session.song.value;
  const doubts = chords.filter(({ unsure }) => unsure);
  const nextDoubt = () =>
    session.seek((doubts.find(({ start }) => start > session.now.peek() + SAME_SECONDS) ?? doubts[0])?.start ?? 0);
  return (
    <div class="corrections">
      <div class="row">
        <Button look="bare" icon={SONG_ICONS.undo} label={text.undo} disabled={corrections === 0} onClick={() => editor.undo()} />
        <Button
          look="bare"
          icon={SONG_ICONS.redo}
          label={text.redo}
          disabled={!editor.canRedo.value}
          onClick={() => editor.redo()}
        />
        <Button label={text.doubts(doubts.length)} disabled={doubts.length === 0} onClick={nextDoubt} />
      </div>
      {session.player.isPlaying.value ? (
        <p class="hint">{text.pausing}</p>
      ) : (
        <>
          {correctsNotes && <NoteTools editor={editor} />}
          <ChordTools editor={editor} />
          <SectionTools editor={editor} />
          <SongTools editor={editor} />
        </>
      )}
      <div class="offer" role="status">
        {editor.repeats.value > 0 && (
          <Button look="primary" label={text.repeats(editor.repeats.value)} onClick={() => editor.mendRepeats()} />
        )}
      </div>
    </div>
  );
}
