/** What each thing in the engine's MusicXML is in its score. The library drops the ids that say so, but keeps the order. */
export interface Places {
  /** For each measure, the index of its bar. */
  readonly bars: readonly number[];
  /** For each head of each voice, the index of its note in its part. */
  readonly notes: ReadonlyMap<string, readonly string[]>;
}

export const voiceKey = (part: string, voice: string | number) => `${part} ${voice}`;

export function placesIn(musicXml: Document): Places {
  const notes = new Map<string, string[]>();
  for (const head of musicXml.querySelectorAll("note:has(> pitch)")) {
    const key = voiceKey(head.closest("part")?.id ?? "", head.querySelector("voice")?.textContent ?? 1);
    const indices = notes.get(key) ?? [];
    indices.push(/n(\d+)/.exec(head.id)?.[1] ?? "");
    notes.set(key, indices);
  }

  const measures = musicXml.querySelectorAll("part:first-of-type > measure");
  return { notes, bars: Array.from(measures, ({ id }, index) => (id ? Number(id.slice(1)) - 1 : index)) };
}
