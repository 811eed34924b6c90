// Runs on the audio thread. It only passes the microphone's samples on at once, stamped with the audio clock.
import type { Block } from "./blocks";

declare const currentFrame: number;
declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    process([input]: Float32Array[][]): boolean {
      const samples = input?.[0]?.slice();
      if (samples) this.port.postMessage({ time: currentFrame / sampleRate, samples } satisfies Block, [samples.buffer]);
      return true;
    }
  },
);
