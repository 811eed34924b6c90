import { useEffect, useRef } from "preact/hooks";
import { retuned } from "../core/music";
import { DISCONNECTED, report, withdraw } from "../core/problem";
import { address, type Parameters } from "../core/server";
import type { Block } from "./blocks";
import { catchUp, microphone, onBlock } from "./microphone";
import { audio } from "./player";

/** Audio that would have to wait longer than this is dropped, so that a stall never turns into a lasting delay. */
const MAX_BACKLOG_SECONDS = 0.5;
const RECONNECT_MILLISECONDS = 1500;

/** A time, and the MIDI pitch then or null. */
export type PitchPoint = readonly [time: number, midi: number | null];

/** Streams the microphone to the engine, reconnecting as need be, until the function that it gives is called. */
function listen(url: string, onReply: (reply: object) => void): () => void {
  let socket: WebSocket;
  let retry: number | undefined;
  let unanswered: { time: number; seconds: number }[] = [];

  function connect() {
    unanswered = [];
    socket = new WebSocket(`ws://${location.host}${url}`);
    socket.onopen = () => withdraw(DISCONNECTED);
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const reply = JSON.parse(data) as { time: number };
      unanswered = unanswered.filter(({ time }) => time > reply.time - 0.001);
      onReply(reply);
    };
    socket.onclose = () => {
      report(DISCONNECTED);
      retry = window.setTimeout(connect, RECONNECT_MILLISECONDS);
    };
  }

  function send({ time, samples }: Block) {
    const unansweredSeconds = unanswered.reduce((sum, { seconds }) => sum + seconds, 0);
    const backlog = Math.max(unansweredSeconds, audio().currentTime - time);
    if (socket.readyState !== WebSocket.OPEN || backlog > MAX_BACKLOG_SECONDS) return;
    const message = new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT + samples.byteLength);
    new DataView(message).setFloat64(0, time, true);
    new Float32Array(message, Float64Array.BYTES_PER_ELEMENT).set(samples);
    socket.send(message);
    unanswered.push({ time, seconds: samples.length / audio().sampleRate });
  }

  connect();
  const stopSending = onBlock(send);
  return () => {
    stopSending();
    clearTimeout(retry);
    socket.onclose = socket.onmessage = null;
    socket.close();
  };
}

/** Hears the engine's live answers for as long as the component is shown and the microphone is on. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- Only the caller knows what a route answers.
export function useLive<Reply extends object>(path: string, parameters: Parameters, onReply: (reply: Reply) => void): void {
  const latest = useRef(onReply);
  latest.current = onReply;
  const url = microphone.state.value === "on" ? address(path, { ...parameters, rate: audio().sampleRate }) : null;
  useEffect(() => (url ? listen(url, (reply) => latest.current(reply as Reply)) : undefined), [url]);
}

/** Hears each new run of frames, and the steady pitch, both in the player's tuning. */
export function useLivePitch(onPitch: (frames: PitchPoint[], steady: number | null) => void): void {
  const wasSounding = useRef(false);
  const tuned = (midi: number | null) => (midi === null ? null : retuned(midi));
  useLive("/app/live/pitch", {}, (reply: { frames?: PitchPoint[]; steady: number | null }) => {
    if (!reply.frames) return;
    if (wasSounding.current && reply.steady === null) catchUp();
    wasSounding.current = reply.steady !== null;
    const frames = reply.frames.map(([time, midi]): PitchPoint => [time, tuned(midi)]);
    onPitch(frames, tuned(reply.steady));
  });
}

/** Adds frames to a line, and forgets those that have scrolled out of sight. */
export function extendLine(line: PitchPoint[], frames: PitchPoint[], keptSeconds: number): void {
  line.push(...frames);
  const oldest = (line.at(-1)?.[0] ?? 0) - keptSeconds;
  const firstKept = line.findIndex(([time]) => time >= oldest);
  line.splice(0, firstKept);
}
