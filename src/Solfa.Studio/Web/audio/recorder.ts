import { catchUp, latencySeconds, microphone, onBlock, openMicrophone } from "./microphone";
import { audio, play, stopPlaying } from "./player";

/** A take starts this long before its first bar, so that an early entry is heard. */
export const LEAD_SECONDS = 0.3;

/** Time to schedule a sound without losing its start. */
const SCHEDULING_SECONDS = 0.2;

const TAIL_SECONDS = 0.3;

export const WAV_HEADER_BYTES = 44;

export interface Recording {
  readonly wav: Blob;
  readonly seconds: number;
}

/** Opens the microphone, which may wait for the user's consent, and gives the time on the audio clock. */
export async function readyToRecord(stop: AbortSignal): Promise<number> {
  await openMicrophone();
  stop.throwIfAborted();
  catchUp();
  return audio().currentTime;
}

/** Records the open microphone from one time on the audio clock to another, or until it is stopped or unplugged. */
export function record(from: number, to: number, stop: AbortSignal, listen = onBlock): Promise<Recording> {
  const rate = audio().sampleRate;
  const pieces: Int16Array<ArrayBuffer>[] = [];
  let count = 0;
  return new Promise((resolve) => {
    const stopListening = listen(({ time, samples }) => {
      const place = Math.round((time - from) * rate);

      // Silence stands in for samples that never came, so that what follows stays in time.
      const gap = new Int16Array(Math.max(0, place - count));
      const fresh = Int16Array.from(
        samples.subarray(Math.max(0, count - place)),
        (sample) => 32767 * Math.max(-1, Math.min(1, sample)),
      );
      pieces.push(...[gap, fresh].filter((piece) => piece.length > 0));
      count += gap.length + fresh.length;
      if (time >= to || stop.aborted) finish();
    });
    const stopWatching = microphone.state.subscribe((state) => {
      if (state !== "on") queueMicrotask(finish);
    });

    function finish() {
      stopListening();
      stopWatching();
      resolve({ wav: new Blob([wavHeader(count, rate), ...pieces], { type: "audio/wav" }), seconds: count / rate });
    }
  });
}

/**
 * Plays an accompaniment and records along with it. The music starts `LEAD_SECONDS` into the recording, whatever the latency.
 * `onStart` is told when, on the audio clock, the first bar is played.
 */
export async function recordAlong(
  backing: AudioBuffer,
  countInSeconds: number,
  seconds: number,
  stop: AbortSignal,
  onStart: (firstBar: number) => void,
): Promise<Recording> {
  const firstBar = play("backing", backing, (await readyToRecord(stop)) + SCHEDULING_SECONDS).start + countInSeconds;
  onStart(firstBar);
  const heard = firstBar + latencySeconds();
  const recording = await record(heard - LEAD_SECONDS, heard + seconds + TAIL_SECONDS, stop);
  stopPlaying();
  return recording;
}

export function wavHeader(frames: number, rate: number, channels = 1): ArrayBuffer {
  const header = new DataView(new ArrayBuffer(WAV_HEADER_BYTES));
  const write = (offset: number, word: string) => new Uint8Array(header.buffer).set(new TextEncoder().encode(word), offset);
  write(0, "RIFF");
  header.setUint32(4, 36 + 2 * channels * frames, true);
  write(8, "WAVEfmt ");
  header.setUint32(16, 16, true);
  header.setUint16(20, 1, true); // integer PCM
  header.setUint16(22, channels, true);
  header.setUint32(24, rate, true);
  header.setUint32(28, 2 * channels * rate, true);
  header.setUint16(32, 2 * channels, true); // bytes a frame
  header.setUint16(34, 16, true); // bits a sample
  write(36, "data");
  header.setUint32(40, 2 * channels * frames, true);
  return header.buffer;
}
