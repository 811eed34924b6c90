import { effect, useComputed } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import WaveSurfer from "wavesurfer.js";
import Regions, { type Region } from "wavesurfer.js/plugins/regions";
import { clock, translated } from "../../core/language";
import { chordName } from "../../core/music";
import { PAINT } from "../../ui/roll";
import { barName, sectionName } from "./names";
import type { Session } from "./Session";
import { barsOf, spanOfBars } from "./song";

const COLUMNS = 1200;

/** A column's loudness is taken from one sample in so many, which is plenty for an outline. */
const STRIDE = 16;

const text = translated({ en: { position: "Position" }, zh: { position: "播放位置" } });

/** The whole song at a glance, under its sections. A click moves the player, and a drag loops the bars that it covers. */
export function Waveform({ session }: { session: Session }) {
  const host = useRef<HTMLDivElement>(null);
  const { bars, chords, sections, duration } = session.song.value;
  const record = session.sound.record.value;
  useEffect(() => (host.current ? draw(session, host.current, record) : undefined), [record]);

  const time = useComputed(() => clock(session.song.value.bars[session.bar.value]?.start ?? 0)).value;
  const place = [barName(bars[session.bar.value]?.number ?? 1), time, chordName(chords[session.chord.value]?.name ?? "")];
  return (
    <div class="waveform">
      {sections.length > 1 && (
        <div class="section-strip" aria-hidden="true">
          {sections.map(({ start, end, label }, index) => (
            <span
              key={start}
              class={index === session.section.value ? "lit" : ""}
              style={{ width: `${(100 * (Math.min(end, duration) - start)) / duration}%` }}
              title={sectionName(label)}
              onClick={() => session.seek(start)}
            >
              {sectionName(label)}
            </span>
          ))}
        </div>
      )}
      <div ref={host} class="outline" aria-hidden="true" />
      <input
        class="unseen"
        type="range"
        aria-label={text.position}
        aria-valuetext={place.filter(Boolean).join(", ")}
        max={bars.length - 1}
        value={session.bar.value}
        onInput={(event) => session.seek(bars[event.currentTarget.valueAsNumber]?.start ?? 0)}
      />
    </div>
  );
}

/** The library only draws: the player is ours, because it must stretch and loop on the audio clock. */
function draw(session: Session, container: HTMLElement, record: AudioBuffer | null): () => void {
  const regions = Regions.create();
  const { duration } = session.song.peek();
  const surfer = WaveSurfer.create({
    container,
    duration,
    peaks: [record ? outlineOf(record) : [0]],
    height: container.clientHeight,
    normalize: true,
    barWidth: 2,
    barGap: 1,
    barMinHeight: 1,
    waveColor: "#57527d",
    progressColor: PAINT.accent,
    cursorColor: PAINT.ink,
    cursorWidth: 2,
    cspNonce: document.querySelector<HTMLLinkElement>("link[nonce]")?.nonce,
    plugins: [regions],
  });

  const color = `${PAINT.voice}38`;
  function loop(region: Region) {
    const song = session.song.peek();
    const span = spanOfBars(song, ...barsOf(song, region));
    region.remove();
    session.loop(span);
  }

  // Its room shrinks when the song gets words or sections.
  const observer = new ResizeObserver(() => surfer.setOptions({ height: container.clientHeight }));
  observer.observe(container);
  const stops = [() => observer.disconnect()];
  surfer.on("interaction", (seconds) => session.seek(seconds));
  regions.on("region-updated", loop);
  regions.on("region-created", (region) => region.id !== "loop" && loop(region));
  surfer.once("ready", () =>
    stops.push(
      regions.enableDragSelection({ color }),
      effect(() => surfer.getRenderer().renderProgress(session.now.value / duration)),
      effect(() => {
        const { loop: span, isLooping } = session.practice.value;
        regions.clearRegions();
        if (span && isLooping) regions.addRegion({ ...span, id: "loop", color, drag: false });
      }),
    ),
  );
  return () => {
    for (const stop of stops) stop();
    surfer.destroy();
  };
}

/** Loudness rather than peaks, which on most records are all alike. */
function outlineOf(record: AudioBuffer): number[] {
  const samples = record.getChannelData(0);
  const width = samples.length / COLUMNS;
  return Array.from({ length: COLUMNS }, (_, column) => {
    let energy = 0;
    for (let index = Math.floor(column * width); index < (column + 1) * width; index += STRIDE)
      energy += (samples[index] ?? 0) ** 2;
    return Math.sqrt((STRIDE * energy) / Math.max(STRIDE, width));
  });
}
