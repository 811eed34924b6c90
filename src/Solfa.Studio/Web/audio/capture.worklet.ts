// Runs on the audio thread. It only gathers the microphone's samples into blocks, stamped with the audio clock.
import type { Block } from "./microphone";

declare const currentFrame: number;
declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const QUANTUM_SAMPLES = 128;

/** A little under the engine's 10 ms frame, so that a frame seldom waits for a block. */
const BLOCK_SAMPLES = QUANTUM_SAMPLES * Math.max(1, Math.floor((0.009 * sampleRate) / QUANTUM_SAMPLES));

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    private block: Block = { time: 0, samples: new Float32Array(BLOCK_SAMPLES) };
    private filled = 0;

    process([input]: Float32Array[][]): boolean {
      if (this.filled === 0) this.block.time = currentFrame / sampleRate;
      const mono = input?.[0];
      if (!mono) return true;

      this.block.samples.set(mono, this.filled);
      this.filled += QUANTUM_SAMPLES;
      if (this.filled === BLOCK_SAMPLES) {
        this.port.postMessage(this.block, [this.block.samples.buffer]);
        this.block = { time: 0, samples: new Float32Array(BLOCK_SAMPLES) };
        this.filled = 0;
      }
      return true;
    }
  },
);
