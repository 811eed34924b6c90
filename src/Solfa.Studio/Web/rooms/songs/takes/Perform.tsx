import "./Perform.css";
import { useState } from "preact/hooks";
import { submit } from "../../../audio/outbox";
import { useTake } from "../../../audio/useTake";
import { ReplayButtons, TakeButton } from "../../../ui/takeButtons";
import { spanName } from "../names";
import type { Session } from "../Session";
import { overlaps } from "../song";
import { Lane } from "./Lane";
import { PastTakes } from "./PastTakes";
import { Result } from "./Result";
import { markTake, recordTake, spanToTake, type Kind, type Take, type TakeMarks } from "./take";
import { text } from "./text";

type Outcome = { take: Take; marks: TakeMarks } | "too-short" | null;

/** Singing or playing with the record, and the marks for it. */
export function Perform({ session }: { session: Session }) {
  const control = useTake();
  const [kind, setKind] = useState<Kind>("song");
  const [outcome, setOutcome] = useState<Outcome>(null);
  const [song, span, isIdle] = [session.song.value, spanToTake(session), control.phase === "idle"];
  const hasNotes = song.notes.some((note) => note.sung && overlaps(note, span));
  const hasChords = song.chords.some((chord) => chord.name !== null && overlaps(chord, span));
  const finished = outcome === "too-short" ? null : outcome;

  const run = (wanted: Kind) => async (stop: AbortSignal) => {
    setKind(wanted);
    setOutcome(null);
    const take = await recordTake(session, wanted, stop);
    if (!take) setOutcome("too-short");
    else
      await submit({
        title: song.title,
        wav: take.microphone,
        send: async () => setOutcome({ take, marks: await markTake(take) }),
      });
  };

  const canStart = session.sound.record.value !== null;
  return (
    <div class="perform">
      <div class="row">
        {(isIdle ? hasNotes : kind === "song") && (
          <TakeButton label={text.sing} take={control} run={run("song")} disabled={!canStart} />
        )}
        {(isIdle ? hasChords : kind === "chords") && (
          <TakeButton look="plain" label={text.play} take={control} run={run("chords")} disabled={!canStart} />
        )}
        {isIdle && (
          <p class="hint">
            {hasNotes ? text.range(spanName(song, span)) : text.nothingSung}{" "}
            {hasNotes && session.practice.value.singer === 100 && (
              <button type="button" class="link" onClick={() => session.set({ singer: 0 })}>
                {text.singerOff}
              </button>
            )}
          </p>
        )}
      </div>
      <div class="announced" role="status">
        {outcome === "too-short" && <p>{text.tooShort}</p>}
        {finished && <Result session={session} take={finished.take} marks={finished.marks} />}
      </div>
      <Lane session={session} marked={finished} />
      {finished && isIdle && (
        <div class="row">
          <ReplayButtons wav={finished.take.microphone} title={song.title} />
        </div>
      )}
      {isIdle && <PastTakes session={session} latest={finished?.marks} />}
    </div>
  );
}
