// Prints how many frames of chords Essentia's WebAssembly build finds in raw 44.1 kHz mono floats.
const { readFileSync } = require("node:fs");
const { Essentia, EssentiaWASM } = require("essentia.js");

const essentia = new Essentia(EssentiaWASM);
const samples = new Float32Array(new Uint8Array(readFileSync(process.argv[2])).buffer);
console.log(essentia.TonalExtractor(essentia.arrayToVector(samples)).chords_progression.size());
