import "./Trainer.css";
import { signal, useSignal, type ReadonlySignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { extendLine, useLivePitch, type PitchPoint } from "../../audio/live";
import { microphone } from "../../audio/microphone";
import { submit } from "../../audio/outbox";
import { audio, echoEnd, loadTone, playing, playWhenLoaded, positionOf, stopPlaying } from "../../audio/player";
import { readyToRecord, record, type Recording } from "../../audio/recorder";
import { useTake } from "../../audio/useTake";
import { signed } from "../../core/language";
import { hertzOf, midiOf, pitchName } from "../../core/music";
import { attempt } from "../../core/problem";
import { address, post } from "../../core/server";
import { remembered, settings } from "../../core/settings";
import type { Room } from "../../shell/room";
import { adviceText, type Advice } from "../../ui/advice";
import { Canvas, type Surface } from "../../ui/Canvas";
import { Button, Card, Fact, Reason } from "../../ui/controls";
import { ICONS } from "../../ui/Icon";
import { Keyboard } from "../../ui/Keyboard";
import { Marks } from "../../ui/Marks";
import { lineOf, PAINT, Roll, type Track } from "../../ui/roll";
import { ReplayButtons, TakeButton } from "../../ui/takeButtons";
import { text } from "./text";
import { hearRange, VocalRange } from "./VocalRange";

const SHOWN_SECONDS = 6;
const SHOWN_SEMITONES = 4.5;
const MAX_TAKE_SECONDS = 30;

interface NoteMarks {
  readonly name: string;
  readonly accuracy: number;
  readonly frequency: number | null;
  readonly cents: number;
  readonly hertz: number;
  readonly percent: number;
  readonly held: number;
  readonly waver_cents: number;
  readonly vibrato_hz: number | null;
  readonly vibrato_cents: number;
  readonly advice: Advice[];
  readonly track: Track;
}

interface Result extends Recording {
  readonly marks: NoteMarks;
  readonly line: PitchPoint[];
}

const target = remembered("trainer.target", 60);
const result = signal<Result | null>(null);

export const trainer: Room = {
  id: "trainer",
  icon: "M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17Zm0 4.5a4 4 0 1 0 0 8 4 4 0 0 0 0-8Zm0 4v.1",
  text,
  View: Trainer,
};

const hear = (sound: "piano" | "sine") => attempt(() => playWhenLoaded("tone", loadTone(target.value, sound)));

async function recordNote(stop: AbortSignal): Promise<void> {
  stopPlaying();
  result.value = null;
  const [pitch, a4, now] = [target.value, settings.a4Hertz.value, await readyToRecord(stop)];

  // The end of the reference tone is still on its way to the microphone, and must not be marked as singing.
  const from = Math.max(now, echoEnd());
  const recording = await record(from, from + MAX_TAKE_SECONDS, stop);
  if (recording.seconds === 0) return;
  await submit({
    title: pitchName(pitch),
    wav: recording.wav,
    async send() {
      const marks = await post<NoteMarks>(address("/app/takes/note", { pitch, a4 }), recording.wav);
      result.value = { ...recording, marks, line: lineOf(marks.track, a4) };
    },
  });
}

function Trainer() {
  const take = useTake();
  const line = useRef<PitchPoint[]>([]);
  const steady = useSignal<number | null>(null);
  const isBusy = take.phase !== "idle";
  const isLive = microphone.state.value === "on" && !result.value;

  useLivePitch((frames, midi) => {
    extendLine(line.current, frames, SHOWN_SECONDS);
    steady.value = midi === null ? null : Math.round(100 * midi) / 100;
    for (const frame of frames) hearRange(frame, midi);
  });

  function pick(midi: number) {
    if (isBusy) return;
    target.value = midi;
    result.value = null;
    hear("piano");
  }

  return (
    <>
      <section class="stage trainer" aria-label={text.title}>
        <div class="card-head">
          <dl class="facts">
            <Fact
              name={text.target}
              value={pitchName(target.value)}
              detail={`${hertzOf(target.value, settings.a4Hertz.value).toFixed(1)} Hz`}
            />
            <LiveNote steady={steady} />
          </dl>
          <div class="row">
            <Button icon={ICONS.piano} label={text.piano} disabled={isBusy} onClick={() => hear("piano")} />
            <Button icon={ICONS.sine} label={text.sine} disabled={isBusy} onClick={() => hear("sine")} />
            <TakeButton label={text.record} take={take} run={recordNote} />
          </div>
        </div>
        <Canvas
          label={text.picture}
          isMoving={isLive || playing.value?.name === "replay"}
          draw={(surface) => draw(surface, isLive ? line.current : null)}
        />
        <Keyboard label={text.keyboard} low={36} high={84} marked={[target.value]} onPick={pick} />
        <Reason>{isBusy && text.busy}</Reason>
      </section>
      <div aria-live="polite" class="announced">
        {result.value && <TakeCard result={result.value} />}
      </div>
      <VocalRange />
    </>
  );
}

function draw(surface: Surface, live: PitchPoint[] | null): void {
  const now = live ? audio().currentTime : 0;
  const [from, to] = result.value
    ? [0, Math.max(1, result.value.seconds)]
    : [now - 0.85 * SHOWN_SECONDS, now + 0.15 * SHOWN_SECONDS];
  const roll = new Roll(surface, { from, to, low: target.value - SHOWN_SEMITONES, high: target.value + SHOWN_SEMITONES });
  roll.paint(() => {
    roll.box({ start: from, end: to, pitch: target.value }, `${PAINT.accent}66`);
    roll.line(live ?? result.value?.line ?? []);
    roll.head(live ?? []);
    const position = positionOf("replay");
    if (position !== null) roll.rule(position, PAINT.ink, 2);
  });
}

function LiveNote({ steady }: { steady: ReadonlySignal<number | null> }) {
  const midi = microphone.state.value === "on" ? steady.value : null;
  return midi === null ? (
    <Fact name={text.you} value="–" />
  ) : (
    <Fact name={text.you} value={pitchName(midi)} detail={`${signed(100 * (midi - target.value))} ${text.cents}`} />
  );
}

function TakeCard({ result: { marks, wav } }: { result: Result }) {
  return (
    <Card title={text.result} actions={<ReplayButtons wav={wav} title={marks.name} />}>
      <Marks marks={marks} remarks={marks.advice.map((advice) => adviceText(advice, 1))}>
        {marks.frequency !== null && (
          <dl class="facts">
            <Fact
              name={text.sung}
              value={pitchName(midiOf(marks.frequency, settings.a4Hertz.value))}
              detail={`${marks.frequency.toFixed(1)} Hz`}
            />
            <Fact
              name={text.deviation}
              value={`${signed(marks.cents)} ${text.cents}`}
              detail={`${signed(marks.hertz, 1)} Hz · ${signed(marks.percent, 1)}%`}
            />
            <Fact
              name={text.steadiness}
              value={`${Math.round(marks.waver_cents)} ${text.cents}`}
              detail={text.held(marks.held.toFixed(1))}
            />
            {marks.vibrato_hz === null ? (
              <Fact name={text.vibrato} value={text.none} />
            ) : (
              <Fact name={text.vibrato} value={`${marks.vibrato_hz} Hz`} detail={`±${marks.vibrato_cents} ${text.cents}`} />
            )}
          </dl>
        )}
      </Marks>
    </Card>
  );
}
