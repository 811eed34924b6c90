/**
 * Runs in the page, and shares nothing with the studio's own audio path. It reads a copy of the microphone's track to learn
 * when each note was captured, and watches the Tuner for the animation frame in which that note's name is painted.
 * @param {string[]} names The notes, in the order in which they repeat.
 * @returns {() => (number | null)[]} Takes the delays so far in milliseconds, with null for a note that was never shown.
 */
export function installProbe(names) {
  const THRESHOLD = 0.01;
  const REST_MILLISECONDS = 500;
  const PATIENCE_MILLISECONDS = 1500;

  /** @type {{ name: string, time: number }[]} */
  const onsets = [];
  /** @type {{ name: string, time: number }[]} */
  const paints = [];

  // From the track's clock to the page's. No chunk arrives before its last sample exists, so the least lag is the true offset.
  let offset = Infinity;

  /** @param {MediaStreamTrack} track */
  async function watchSound(track) {
    // @ts-expect-error Chromium has this on the main thread, and TypeScript does not know it.
    const processor = new MediaStreamTrackProcessor({ track, maxBufferSize: 1000 });
    const chunks = /** @type {AsyncIterable<AudioData>} */ (processor.readable);
    let [lastLoud, count] = [-Infinity, 0];
    for await (const chunk of chunks) {
      offset = Math.min(offset, performance.now() - (chunk.timestamp + chunk.duration) / 1000);
      const samples = new Float32Array(chunk.numberOfFrames);
      chunk.copyTo(samples, { planeIndex: 0, format: "f32-planar" });
      const first = samples.findIndex((sample) => Math.abs(sample) > THRESHOLD);
      if (first >= 0) {
        const time = chunk.timestamp / 1000 + (1000 * first) / chunk.sampleRate;
        if (time - lastLoud > REST_MILLISECONDS) onsets.push({ name: names[count++ % names.length], time });
        lastLoud = time;
      }

      chunk.close();
    }
  }

  const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    const stream = await getUserMedia(constraints);
    void watchSound(stream.getAudioTracks()[0].clone());
    return stream;
  };

  const note = /** @type {Element} */ (document.querySelector(".tuner .note"));
  new MutationObserver(() => {
    const name = note.textContent;
    requestAnimationFrame(() => paints.push({ name, time: performance.now() }));
  }).observe(note, { childList: true, characterData: true, subtree: true });

  return () =>
    onsets
      .splice(0, onsets.filter(({ time }) => time + offset < performance.now() - PATIENCE_MILLISECONDS).length)
      .map((onset) => {
        const delays = paints.filter(({ name }) => name === onset.name).map(({ time }) => time - onset.time - offset);
        return delays.find((delay) => delay > 0 && delay < PATIENCE_MILLISECONDS) ?? null;
      });
}
