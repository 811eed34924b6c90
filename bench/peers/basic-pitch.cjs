// Basic Pitch's notes, on TensorFlow.js with WebAssembly, from raw 32-bit floats at 22,050 Hz.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const tf = require("@tensorflow/tfjs");
require("@tensorflow/tfjs-backend-wasm");
const { BasicPitch, noteFramesToTime, outputToNotesPoly } = require("@spotify/basic-pitch");

const bytesOf = (path) => new Uint8Array(readFileSync(path)).buffer;

function loadModel() {
  const path = require.resolve("@spotify/basic-pitch/model/model.json");
  const { modelTopology, weightsManifest: [manifest] } = JSON.parse(readFileSync(path, "utf8"));
  const weightData = bytesOf(join(dirname(path), manifest.paths[0]));
  return tf.loadGraphModel(tf.io.fromMemory({ modelTopology, weightSpecs: manifest.weights, weightData }));
}

// The backend's Fill kernel forgets the default type, which Basic Pitch's padding relies on.
function mendFill() {
  const fill = tf.getKernel("Fill", "wasm");
  tf.unregisterKernel("Fill", "wasm");
  const kernelFunc = (call) => fill.kernelFunc({ ...call, attrs: { ...call.attrs, dtype: call.attrs.dtype ?? "float32" } });
  tf.registerKernel({ ...fill, kernelFunc });
}

async function main() {
  mendFill();
  await tf.setBackend("wasm");
  const frames = [];
  const onsets = [];
  await new BasicPitch(loadModel()).evaluateModel(
    new Float32Array(bytesOf(process.argv[2])),
    (heldFrames, onsetFrames) => {
      frames.push(...heldFrames);
      onsets.push(...onsetFrames);
    },
    () => {},
  );
  console.log(JSON.stringify(noteFramesToTime(outputToNotesPoly(frames, onsets, 0.5, 0.3, 11))));
}

main();
