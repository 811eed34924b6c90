import type { Block } from "../../../audio/blocks";
import { audio } from "../../../audio/player";
import { WAV_HEADER_BYTES, wavHeader } from "../../../audio/recorder";

/** A worklet is never collected, so there is only the one. */
let tap: AudioWorkletNode | undefined;

/** Hears a node as `onBlock` hears the microphone, which must have been opened first. */
export const blocksOf = (node: AudioNode) => (listener: (block: Block) => void) => {
  const capture = (tap ??= new AudioWorkletNode(audio(), "capture", { channelCount: 1, channelCountMode: "explicit" }));

  // A node with nothing sounding gives no blocks at all, and a recording ends on a block.
  const silence = new ConstantSourceNode(audio(), { offset: 0 });
  capture.port.onmessage = ({ data }: MessageEvent<Block>) => listener(data);
  for (const source of [node, silence]) source.connect(capture);
  silence.start();
  capture.connect(audio().destination);
  return () => {
    capture.port.onmessage = null;
    silence.stop();
    node.disconnect(capture);
  };
};

/** Two of our own recordings as the channels of one. */
export async function stereoOf(left: Blob, right: Blob): Promise<Blob> {
  const samplesOf = async (wav: Blob) => new Int16Array(await wav.arrayBuffer(), WAV_HEADER_BYTES);
  const channels = await Promise.all([left, right].map(samplesOf));
  const frames = channels[0]?.length ?? 0;
  const samples = new Int16Array(2 * frames);
  channels.forEach((channel, side) => channel.forEach((sample, frame) => (samples[2 * frame + side] = sample)));
  return new Blob([wavHeader(frames, audio().sampleRate, 2), samples], { type: "audio/wav" });
}
