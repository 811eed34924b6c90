import "./Chords.css";
import { useSignal, type ReadonlySignal } from "@preact/signals";
import { useLive } from "../../audio/live";
import { microphone } from "../../audio/microphone";
import { chordName, noteName, pitchClass, range, spelling } from "../../core/music";
import type { Room } from "../../shell/room";
import { ChordDiagram } from "../../ui/ChordDiagram";
import { bind, labelled, Select } from "../../ui/controls";
import { Keyboard } from "../../ui/Keyboard";
import { MicrophonePrompt } from "../../ui/MicrophonePrompt";
import { method, METHODS, vocabulary, type Chord, type Reading } from "./chord";
import { Drill, hearInDrill } from "./Drill";
import { text } from "./text";

const LOWEST_KEY = 60;

export const chords: Room = { id: "chords", icon: "M5 4h14v16H5Zm4.7 0v16m4.6-16v16M5 9.3h14M5 14.7h14", text, View: Chords };

function Chords() {
  const latest = useSignal<Reading | null>(null);
  useLive("/app/live/chords", { method: method.value, vocabulary: vocabulary.value }, ({ reading }: { reading?: Reading }) => {
    if (reading) hearInDrill((latest.value = reading));
  });

  return (
    <>
      <LiveChord latest={latest} />
      <Drill />
    </>
  );
}

/** Stacks a chord's notes upwards from its root. */
function keysOf({ pitchClasses }: Chord): number[] {
  let key = LOWEST_KEY - 1;
  return pitchClasses.map((wanted) => (key += 1 + pitchClass(wanted - key - 1)));
}

function LiveChord({ latest }: { latest: ReadonlySignal<Reading | null> }) {
  const isOn = microphone.state.value === "on";
  const reading = isOn ? latest.value : null;
  const chord = reading?.chord;
  const notes = chord?.notes.map(noteName) ?? [];
  return (
    <section class="stage live-chord" aria-label={text.title}>
      <div class="answer">
        {!isOn ? (
          <MicrophonePrompt />
        ) : (
          <div role="status">
            {chord ? (
              <p class="chord-name" style={{ "--letters": chord.name.length * 1.15 }}>
                {chordName(chord.name)}
              </p>
            ) : (
              <p class="no-chord">{reading?.playing ? text.unmatched : text.silent}</p>
            )}
            <ul class="chord-notes">
              {notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          </div>
        )}
        {chord && <ChordDiagram name={chord.name} frets={chord.frets} />}
      </div>
      <div class="detail">
        <Select label={text.method} options={labelled(METHODS, text)} {...bind(method)} />
        <Profile strengths={reading?.profile ?? []} chord={chord} />
        <Keyboard
          label={text.keys(notes.join(" "))}
          low={LOWEST_KEY}
          high={LOWEST_KEY + 23}
          marked={chord ? keysOf(chord) : []}
        />
      </div>
    </section>
  );
}

function Profile({ strengths, chord }: { strengths: number[]; chord: Chord | null | undefined }) {
  return (
    <div class="profile" role="img" aria-label={text.profile}>
      {range(0, 11).map((index) => {
        const member = chord?.notes[chord.pitchClasses.indexOf(index)];
        return (
          <div key={index} class={member ? "member" : ""}>
            <span>
              <i style={{ scale: `1 ${strengths[index] ?? 0}` }} />
            </span>
            <small>{noteName(member ?? spelling(index))}</small>
          </div>
        );
      })}
    </div>
  );
}
