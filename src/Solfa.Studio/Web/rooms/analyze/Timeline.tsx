import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { clock } from "../../core/language";
import { chordName, clamp } from "../../core/music";
import { attempt } from "../../core/problem";
import { Canvas, type Surface } from "../../ui/Canvas";
import { Button } from "../../ui/controls";
import { ICONS } from "../../ui/Icon";
import { GUTTER_PIXELS } from "../../ui/roll";
import { useWidth } from "../../ui/useWidth";
import { fileOf, type Analysis } from "./analysis";
import { SongPicture } from "./picture";
import { text } from "./text";

const ZOOM_FACTOR = 1.6;
const FIRST_PIXELS_PER_SECOND = 60;
const MAX_PIXELS_PER_SECOND = 600;

/** Where in the view the cursor stays while the song plays, as a share of its width. */
const CURSOR_SHARE = 0.3;

export function Timeline({ song }: { song: Analysis }) {
  const player = useRef<HTMLAudioElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const width = useWidth(scroller);
  const [isPlaying, setPlaying] = useState(false);
  const [wanted, setZoom] = useState(FIRST_PIXELS_PER_SECOND);
  const [, setChanges] = useState(0);
  const redraw = () => setChanges((count) => count + 1);
  const picture = useMemo(
    () => new SongPicture(song, Object.assign(new Image(), { onload: redraw, src: fileOf(song, "spectrogram.png") })),
    [song],
  );

  const fitting = Math.max(1, width - GUTTER_PIXELS) / Math.max(1, song.duration);
  const pixelsPerSecond = Math.max(fitting, wanted);
  const now = () => clamp((player.current?.currentTime ?? 0) - (song.audioDelay ?? 0), 0, song.duration);
  const follow = () => scroller.current?.scrollTo({ left: now() * pixelsPerSecond - CURSOR_SHARE * width });

  // Zooming keeps the moment at the cursor's usual place where it is.
  const anchor = useRef(0);
  useLayoutEffect(() => scroller.current?.scrollTo({ left: anchor.current * pixelsPerSecond - CURSOR_SHARE * width }), [wanted]);
  function zoom(factor: number) {
    anchor.current = ((scroller.current?.scrollLeft ?? 0) + CURSOR_SHARE * width) / pixelsPerSecond;
    setZoom(clamp(pixelsPerSecond * factor, fitting, MAX_PIXELS_PER_SECOND));
  }

  function seek(seconds: number) {
    if (player.current) player.current.currentTime = clamp(seconds, 0, song.duration) + (song.audioDelay ?? 0);
    redraw();
  }

  function onWheel(event: WheelEvent) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(ZOOM_FACTOR ** clamp(-event.deltaY / 100, -1, 1));
  }

  function draw(surface: Surface) {
    if (isPlaying) follow();
    picture.draw(surface, (scroller.current?.scrollLeft ?? 0) / pixelsPerSecond, pixelsPerSecond, now());
  }

  const toggle = () => attempt(async () => (isPlaying ? player.current?.pause() : player.current?.play()));
  const chord = song.chords.find(({ start, end, label }) => label !== "N" && start <= now() && now() < end);
  return (
    <section class="stage timeline" aria-label={text.timeline}>
      <audio
        ref={player}
        src={song.audioDelay === null ? undefined : fileOf(song, "audio.mp3")}
        onPlay={() => setPlaying(true)}
        onPause={() => setPlaying(false)}
        onTimeUpdate={redraw}
      />
      <div class="row transport">
        <Button
          look="primary"
          icon={isPlaying ? ICONS.pause : ICONS.play}
          label={isPlaying ? text.pause : text.play}
          disabled={song.audioDelay === null}
          onClick={toggle}
        />
        <span class="time">
          {clock(now())} / {clock(song.duration)}
        </span>
        <input
          type="range"
          aria-label={text.position}
          aria-valuetext={`${clock(now())} ${chordName(chord?.name ?? "")}`}
          max={song.duration}
          value={now()}
          style={{ "--played": `${(100 * now()) / song.duration}%` }}
          onInput={(event) => {
            seek(event.currentTarget.valueAsNumber);
            follow();
          }}
        />
        <Button
          look="bare"
          icon={ICONS.zoomOut}
          label={text.zoomOut}
          disabled={pixelsPerSecond <= fitting}
          onClick={() => zoom(1 / ZOOM_FACTOR)}
        />
        <Button
          look="bare"
          icon={ICONS.zoomIn}
          label={text.zoomIn}
          disabled={pixelsPerSecond >= MAX_PIXELS_PER_SECOND}
          onClick={() => zoom(ZOOM_FACTOR)}
        />
      </div>
      <div
        ref={scroller}
        class="scroller"
        role="group"
        aria-label={text.picture}
        tabIndex={0}
        onScroll={isPlaying ? undefined : redraw}
        onWheel={onWheel}
      >
        <div style={{ width: `${GUTTER_PIXELS + song.duration * pixelsPerSecond}px` }}>
          <div
            style={{ width: `${width}px` }}
            onClick={(event) => seek((event.offsetX - GUTTER_PIXELS + (scroller.current?.scrollLeft ?? 0)) / pixelsPerSecond)}
          >
            <Canvas label={text.picture} draw={draw} isMoving={isPlaying} />
          </div>
        </div>
      </div>
    </section>
  );
}
