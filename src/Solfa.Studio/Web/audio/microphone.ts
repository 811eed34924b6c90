import { signal } from "@preact/signals";
import { translated } from "../core/language";
import { DISCONNECTED, Problem, report, withdraw } from "../core/problem";
import { settings } from "../core/settings";
import { joinBursts, type Block } from "./blocks";
import { audio, outputLatencySeconds } from "./player";

/** Each is made for speech, and bends or mutes a held note. */
const PROCESSING = ["echoCancellation", "noiseSuppression", "autoGainControl"] as const;
const LEVEL_SECONDS = 0.08;
const USUAL_INPUT_SECONDS = 0.02;

const text = translated({
  en: {
    refused:
      "The microphone is blocked. Allow it with the icon beside the address bar, " +
      "and in your system’s privacy settings, then try again.",
    missing: "No microphone was found. Plug one in, or switch it on in your system’s sound settings, then try again.",
    busy: "The microphone could not be started. Close any other program that is using it, then try again.",
    lost: "The microphone was disconnected. Plug it back in or choose another in Settings, then turn it on again.",
    processed: (names: string[]) =>
      `The browser kept ${names.join(" and ")} on, which distorts held notes. ` +
      "Turn that off in your system’s sound settings, or choose another input.",
    echoCancellation: "echo cancellation",
    noiseSuppression: "noise suppression",
    autoGainControl: "gain control",
  },
  zh: {
    refused: "麥克風被封鎖了。請點網址列旁的圖示允許使用，並檢查系統的隱私權設定，然後再試一次。",
    missing: "找不到麥克風。請接上麥克風，或在系統的聲音設定中啟用，然後再試一次。",
    busy: "無法啟動麥克風。請關閉其他正在使用它的程式，然後再試一次。",
    lost: "麥克風已中斷連接。請重新接上，或在「設定」中改選其他裝置，再開啟一次。",
    processed: (names) => `瀏覽器仍開著${names.join("、")}，這會讓長音失真。請在系統的聲音設定中關閉，或改用其他輸入裝置。`,
    echoCancellation: "回音消除",
    noiseSuppression: "雜訊抑制",
    autoGainControl: "自動增益",
  },
});

export const microphone = {
  state: signal<"off" | "asking" | "on">("off"),
  /** The recent peak, where full scale is 1. */
  level: signal(0),
  inputs: signal<MediaDeviceInfo[]>([]),
  /** Whether the browser confirms that it leaves the sound as it is. */
  isUnprocessed: signal(false),
};

const listeners = new Set<(block: Block) => void>();
let capture: Promise<AudioWorkletNode> | undefined;
let opening: Promise<void> | undefined;
let source: MediaStreamAudioSourceNode | undefined;
let trouble: Problem | undefined;
let peak = { level: 0, since: 0 };

/** Hands every block to a listener, until the function that it gives is called. */
export function onBlock(listener: (block: Block) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Turns the microphone on, unless it is on already. */
export function openMicrophone(): Promise<void> {
  return (opening ??= connect().catch((error: unknown) => {
    closeMicrophone();
    throw (trouble = explain(error));
  }));
}

export function closeMicrophone(): void {
  release();
  source = opening = undefined;
  microphone.state.value = "off";
  microphone.level.value = 0;
}

/**
 * Empties the browser's own queue from the microphone, which grows whenever the computer stalls and never shrinks. A few
 * milliseconds of sound are lost, so call it between notes. It does nothing while a take is being recorded.
 */
export function catchUp(): void {
  if (listeners.size <= 1) void capture?.then((node) => source && feed(node, source.mediaStream));
}

/** From playing a sound to hearing it in a block: as calibrated, or else as the browser reckons. */
export function latencySeconds(): number {
  const calibrated = settings.latencyMilliseconds.value;
  return calibrated === null ? audio().baseLatency + outputLatencySeconds() + USUAL_INPUT_SECONDS : calibrated / 1000;
}

function release(): void {
  source?.disconnect();
  source?.mediaStream.getTracks().forEach((track) => track.stop());
}

function feed(node: AudioNode, mediaStream: MediaStream): void {
  source?.disconnect();
  source = new MediaStreamAudioSourceNode(audio(), { mediaStream });
  source.connect(node);
}

async function connect(): Promise<void> {
  microphone.state.value = "asking";
  void audio().resume();
  const node = await (capture ??= createCapture());
  const stream = await ask(settings.inputId.value);
  withdraw(trouble);
  release();
  feed(node, stream);
  for (const track of stream.getAudioTracks()) watch(track);
  microphone.state.value = "on";
  navigator.mediaDevices.ondevicechange = listInputs;
  void listInputs();
}

async function ask(deviceId: string): Promise<MediaStream> {
  const plain = Object.fromEntries(PROCESSING.map((name) => [name, false]));
  try {
    return await navigator.mediaDevices.getUserMedia({
      audio: { ...plain, deviceId: deviceId ? { exact: deviceId } : undefined },
    });
  } catch (error) {
    // The remembered input is no longer plugged in.
    if (deviceId && error instanceof Error && error.name === "OverconstrainedError") return ask("");
    throw error;
  }
}

async function createCapture(): Promise<AudioWorkletNode> {
  await audio()
    .audioWorklet.addModule("capture.js")
    .catch((error: unknown) => {
      capture = undefined;
      throw error instanceof DOMException ? DISCONNECTED : error;
    });
  const node = new AudioWorkletNode(audio(), "capture", { channelCount: 1, channelCountMode: "explicit" });
  const gather = joinBursts((block) => {
    for (const listener of listeners) listener(block);
    meter(block);
  });
  node.port.onmessage = ({ data }: MessageEvent<Block>) => gather(data);

  // Its output is silent, but some browsers run only nodes that lead somewhere.
  node.connect(audio().destination);
  return node;
}

function watch(track: MediaStreamTrack): void {
  const granted = track.getSettings();
  const stillOn = PROCESSING.filter((name) => Boolean(granted[name]));
  microphone.isUnprocessed.value = stillOn.length === 0;
  if (stillOn.length > 0) report((trouble = new Problem(() => text.processed(stillOn.map((name) => text[name])))));
  track.addEventListener("ended", () => {
    closeMicrophone();
    report((trouble = new Problem(() => text.lost)));
  });
}

function meter({ time, samples }: Block): void {
  for (const sample of samples) peak.level = Math.max(peak.level, Math.abs(sample));
  if (time - peak.since >= LEVEL_SECONDS && source) {
    microphone.level.value = peak.level;
    peak = { level: 0, since: time };
  }
}

async function listInputs(): Promise<void> {
  microphone.inputs.value = (await navigator.mediaDevices.enumerateDevices()).filter((device) => device.kind === "audioinput");
}

function explain(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const name = error instanceof Error ? error.name : "";
  return new Problem(() =>
    name === "NotAllowedError" || name === "SecurityError" ? text.refused : name === "NotFoundError" ? text.missing : text.busy,
  );
}
