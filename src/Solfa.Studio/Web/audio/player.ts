import { signal } from "@preact/signals";
import { address, request } from "../core/server";
import { settings } from "../core/settings";

const USUAL_OUTPUT_SECONDS = 0.03;

export interface Playback {
  /** What the caller named it, so that a button can tell whether the sound is its own. */
  readonly name: string;
  /** When it starts, on the audio clock. */
  readonly start: number;
}

/** A sound goes on reaching the microphone for this long: through wireless loudspeakers, and round the room. */
const ECHO_SECONDS = 0.5;

let lastSoundTime = -Infinity;
let context: AudioContext | undefined;
let awaited: Promise<AudioBuffer> | undefined;
const sources = new Set<AudioBufferSourceNode>();

/** Microphone and loudspeaker share this one clock, which is what lines a take up with its metronome. */
export const audio = () => (context ??= new AudioContext({ latencyHint: "interactive" }));

/** From a sound's time on the audio clock to its being heard. Asking Firefox on Linux for it can freeze the page for good. */
export function outputLatencySeconds(): number {
  return /Linux.*Firefox\//.test(navigator.userAgent) ? USUAL_OUTPUT_SECONDS : audio().outputLatency || 0;
}

export const playing = signal<Playback | null>(null);

export async function loadSound(from: string | Blob): Promise<AudioBuffer> {
  const bytes = await (typeof from === "string" ? await request(from) : from).arrayBuffer();
  return audio().decodeAudioData(bytes);
}

export const loadTone = (pitch: number, sound: "piano" | "sine") =>
  loadSound(address("/app/tone", { pitch, sound, a4: settings.a4Hertz.value }));

/** Plays a sound in place of whatever was playing. */
export function play(name: string, sound: AudioBuffer, start = audio().currentTime): Playback {
  stopPlaying();
  const playback = { name, start };
  mixIn(sound, start).addEventListener("ended", () => {
    if (playing.peek() === playback) playing.value = null;
  });
  return (playing.value = playback);
}

/** Plays a sound once it has loaded, unless something else has been played or stopped meanwhile. */
export async function playWhenLoaded(name: string, loading: Promise<AudioBuffer>): Promise<void> {
  awaited = loading;
  const sound = await loading;
  if (awaited === loading) play(name, sound);
}

/** Adds a sound to what is playing. It stops with it. */
export function mixIn(sound: AudioBuffer, start: number): AudioBufferSourceNode {
  const source = new AudioBufferSourceNode(audio(), { buffer: sound });
  source.connect(audio().destination);
  source.addEventListener("ended", () => {
    sources.delete(source);
    lastSoundTime = audio().currentTime;
  });
  source.start(start);
  sources.add(source);
  void audio().resume();
  return source;
}

export function stopPlaying(): void {
  awaited = undefined;
  for (const source of sources) source.stop();
  playing.value = null;
}

/** The time on the audio clock from which the microphone can no longer be hearing what the page has played so far. */
export const echoEnd = () =>
  (sources.size > 0 ? audio().currentTime : lastSoundTime) + ECHO_SECONDS + (settings.latencyMilliseconds.peek() ?? 0) / 1000;

/** How far the named sound has got, or null if it is not playing. */
export function positionOf(name: string): number | null {
  return playing.value?.name === name ? audio().currentTime - playing.value.start : null;
}
