/** Mono samples, with the time of the first on the audio clock. */
export interface Block {
  time: number;
  samples: Float32Array<ArrayBuffer>;
}

/** At 128 samples a piece, this keeps a block well under the server's limit for a message. */
const MAX_PIECES = 32;

/**
 * Gives a function that joins the pieces which arrive together into one block. The audio thread works in bursts, and blocks of a
 * fixed size would leave the end of one burst waiting for the next.
 */
export function joinBursts(onBlock: (block: Block) => void): (piece: Block) => void {
  const pieces: Block[] = [];

  function flush() {
    const burst = pieces.splice(0);
    if (burst[0]) onBlock({ time: burst[0].time, samples: join(burst) });
  }

  // A message to ourselves queues behind the pieces that are already there and, unlike a timer, is never put off.
  const { port1, port2 } = new MessageChannel();
  port2.onmessage = flush;
  return (piece) => {
    pieces.push(piece);
    if (pieces.length === 1) port1.postMessage(null);
    if (pieces.length === MAX_PIECES) flush();
  };
}

function join(pieces: readonly Block[]): Float32Array<ArrayBuffer> {
  const joined = new Float32Array(pieces.reduce((count, { samples }) => count + samples.length, 0));
  let filled = 0;
  for (const { samples } of pieces) {
    joined.set(samples, filled);
    filled += samples.length;
  }

  return joined;
}
