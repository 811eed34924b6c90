import { useEffect, useRef } from "preact/hooks";
import { settings } from "../core/settings";
import { useWidth } from "./useWidth";

export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
}

interface Props {
  label: string;
  /** Paints in CSS pixels, after every render and, while `isMoving`, on every frame. */
  draw: (surface: Surface) => void;
  isMoving: boolean;
}

export function Canvas({ label, draw, isMoving }: Props) {
  const element = useRef<HTMLCanvasElement>(null);
  const width = useWidth(element);
  const naming = settings.naming.value;

  useEffect(() => {
    const canvas = element.current;
    const pen = canvas?.getContext("2d");
    if (!canvas || !pen || width === 0) return;
    const height = canvas.clientHeight;
    const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);

    let frame = 0;
    const paint = () => {
      pen.resetTransform();
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.clearRect(0, 0, width, height);
      draw({ pen, width, height });
      if (isMoving) frame = requestAnimationFrame(paint);
    };
    paint();
    return () => cancelAnimationFrame(frame);
  }, [draw, isMoving, width, naming]);

  return <canvas ref={element} class="canvas" role="img" aria-label={label} />;
}
