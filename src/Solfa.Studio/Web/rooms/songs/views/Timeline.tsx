import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { translated } from "../../../core/language";
import { clamp } from "../../../core/music";
import { Canvas, type Surface } from "../../../ui/Canvas";
import { Button } from "../../../ui/controls";
import { ICONS } from "../../../ui/Icon";
import { GUTTER_PIXELS } from "../../../ui/roll";
import { useWidth } from "../../../ui/useWidth";
import type { Session } from "../Session";
import { routeOf } from "../song";
import { useFindings } from "./findings";
import { SongPicture } from "./picture";

const ZOOM_FACTOR = 1.6;
const FIRST_PIXELS_PER_SECOND = 60;
const MAX_PIXELS_PER_SECOND = 600;

/** Where in the view the cursor stays while the song plays, as a share of its width. */
const CURSOR_SHARE = 0.3;

const text = translated({
  en: { picture: "Melody, notes and chords over time", zoomIn: "Zoom in", zoomOut: "Zoom out" },
  zh: { picture: "旋律、音符與和弦的時間軸", zoomIn: "放大", zoomOut: "縮小" },
});

export function Timeline({ session }: { session: Session }) {
  const scroller = useRef<HTMLDivElement>(null);
  const width = useWidth(scroller);
  const [wanted, setZoom] = useState(FIRST_PIXELS_PER_SECOND);
  const [, setChanges] = useState(0);
  const redraw = () => setChanges((count) => count + 1);
  const [song, { transpose, loop, isLooping }, findings] = [session.song.value, session.practice.value, useFindings(session)];
  const [isPlaying, restingAt, lit] = [session.player.isPlaying.value, session.player.restingAt.value, session.note.value];
  const spectrogram = useMemo(
    () => Object.assign(new Image(), findings?.spectrogram && { onload: redraw, src: routeOf(song.id, "/spectrogram") }),
    [findings],
  );
  const picture = useMemo(() => new SongPicture(song, findings ?? {}, spectrogram, transpose), [song, spectrogram]);

  const fitting = Math.max(1, width - GUTTER_PIXELS) / Math.max(1, song.duration);
  const pixelsPerSecond = Math.max(fitting, wanted);
  const scrolled = () => scroller.current?.scrollLeft ?? 0;
  const scrollTo = (seconds: number) => scroller.current?.scrollTo({ left: seconds * pixelsPerSecond - CURSOR_SHARE * width });

  // Zooming keeps the moment at the cursor's usual place where it is.
  const anchor = useRef(0);
  useLayoutEffect(() => scrollTo(anchor.current), [wanted]);
  function zoom(factor: number) {
    anchor.current = (scrolled() + CURSOR_SHARE * width) / pixelsPerSecond;
    setZoom(clamp(pixelsPerSecond * factor, fitting, MAX_PIXELS_PER_SECOND));
  }

  useLayoutEffect(() => {
    const x = restingAt * pixelsPerSecond - scrolled();
    if (x < 0 || x > width - GUTTER_PIXELS) scrollTo(restingAt);
  }, [restingAt, width]);

  function onWheel(event: WheelEvent) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(ZOOM_FACTOR ** clamp(-event.deltaY / 100, -1, 1));
  }

  function pick({ offsetX, offsetY }: MouseEvent) {
    const seconds = (offsetX - GUTTER_PIXELS + scrolled()) / pixelsPerSecond;
    const note = picture.noteAt(seconds, offsetY, scroller.current?.clientHeight ?? 0);
    if (note >= 0) session.pickNote(note);
    else session.seek(seconds);
  }

  function draw(surface: Surface) {
    const now = session.player.position();
    if (isPlaying) scrollTo(now);
    picture.draw(surface, scrolled() / pixelsPerSecond, pixelsPerSecond, now, lit, isLooping ? loop : null);
  }

  return (
    <div class="stage timeline">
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
          <div style={{ width: `${width}px` }} onClick={pick}>
            <Canvas label={text.picture} draw={draw} isMoving={isPlaying} />
          </div>
        </div>
      </div>
      <div class="row">
        <Button look="bare" icon={ICONS.zoomOut} label={text.zoomOut} onClick={() => zoom(1 / ZOOM_FACTOR)} />
        <Button look="bare" icon={ICONS.zoomIn} label={text.zoomIn} onClick={() => zoom(ZOOM_FACTOR)} />
      </div>
    </div>
  );
}
