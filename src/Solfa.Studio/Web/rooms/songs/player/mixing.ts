/** The record with its singer at a level from 0 to 1. The backing is the same record, sample for sample, without them. */
export function withSinger(record: AudioBuffer, backing: AudioBuffer, level: number): AudioBuffer {
  if (level === 0) return backing;
  const { length, numberOfChannels, sampleRate } = backing;
  const mixed = new AudioBuffer({ length, numberOfChannels, sampleRate });
  for (let channel = 0; channel < numberOfChannels; channel++) {
    const [whole, band, out] = [record.getChannelData(channel), backing.getChannelData(channel), mixed.getChannelData(channel)];
    for (let index = 0; index < length; index++) out[index] = level * (whole[index] ?? 0) + (1 - level) * (band[index] ?? 0);
  }

  return mixed;
}
