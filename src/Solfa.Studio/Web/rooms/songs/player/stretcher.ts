import { audio } from "../../../audio/player";

/** The library is both this module and its own worklet, so the bundler copies it as it is. */
const MODULE = "/stretch.js";

/** What we use of Signalsmith Stretch's node. It holds one change to come: scheduling another replaces it. */
export interface Stretcher extends AudioWorkletNode {
  schedule(change: { output: number; active: boolean; input?: number; rate?: number; semitones?: number }): Promise<unknown>;
  addBuffers(channels: Float32Array[], transfer: ArrayBuffer[]): Promise<unknown>;
  dropBuffers(): Promise<unknown>;
}

interface Library {
  default: ((context: AudioContext) => Promise<Stretcher>) & { moduleUrl?: string };
}

let stretcher: Promise<Stretcher> | undefined;

/** The page's one stretcher: a worklet is never collected, so every song takes its turn with the same. */
export function loadStretcher(): Promise<Stretcher> {
  return (stretcher ??= (import(MODULE) as Promise<Library>)
    .then(({ default: create }) => Object.assign(create, { moduleUrl: MODULE })(audio()))
    .catch((error: unknown) => {
      stretcher = undefined;
      throw error;
    }));
}
