import { useRef } from "preact/hooks";
import { locale } from "../../core/language";
import { useWidth } from "../../ui/useWidth";
import { KINDS, meanAccuracy, text, titleOf, type PastTake } from "./takes";

const MAX_TAKES = 200;
const AVERAGED_TAKES = 5;
const HEIGHT = 230;
const MARGIN = { left: 42, right: 12, top: 10, bottom: 28 };
const LABEL_PIXELS = 90;

/** Each kind has a shape as well as a colour. */
const SHAPES = { note: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", song: "M0-5 5 0 0 5-5 0Z", chords: "M-3.5-3.5h7v7h-7Z" };

export function KindMark({ kind }: { kind: PastTake["kind"] }) {
  return (
    <svg class="kind-mark" viewBox="-6 -6 12 12" aria-hidden="true">
      <path class={kind} d={SHAPES[kind]} />
    </svg>
  );
}

/** The latest takes, evenly spaced so that a week's break does not squeeze the rest. */
export function Chart({ takes: all }: { takes: readonly PastTake[] }) {
  const frame = useRef<HTMLElement>(null);
  const width = useWidth(frame);
  const takes = all.slice(-MAX_TAKES);
  const x = (index: number) =>
    MARGIN.left + (takes.length > 1 ? index / (takes.length - 1) : 0.5) * (width - MARGIN.left - MARGIN.right);
  const y = (accuracy: number) => MARGIN.top + (1 - accuracy / 100) * (HEIGHT - MARGIN.top - MARGIN.bottom);
  const trend = takes
    .map((_, index) => `${x(index)} ${y(meanAccuracy(takes.slice(Math.max(0, index + 1 - AVERAGED_TAKES), index + 1)))}`)
    .join("L");

  const dates: { index: number; words: string }[] = [];
  takes.forEach((take, index) => {
    const words = new Date(take.time).toLocaleDateString(locale(), { month: "short", day: "numeric" });
    const last = dates.at(-1);
    if (!last || (words !== last.words && x(index) - x(last.index) >= LABEL_PIXELS && x(index) < width - LABEL_PIXELS / 2))
      dates.push({ index, words });
  });

  return (
    <figure ref={frame} class="chart">
      <svg width={width} height={HEIGHT} role="img" aria-label={text.chart}>
        {[0, 25, 50, 75, 100].map((accuracy) => (
          <g key={accuracy}>
            <path class="grid" d={`M${MARGIN.left - 8} ${y(accuracy)}H${width}`} />
            <text x={MARGIN.left - 16} y={y(accuracy) + 4} text-anchor="end">
              {accuracy}
            </text>
          </g>
        ))}
        {dates.map(({ index, words }) => (
          <text key={index} x={x(index) - 6} y={HEIGHT - 6}>
            {words}
          </text>
        ))}
        {takes.length > 1 && <path class="area" d={`M${trend}V${y(0)}H${x(0)}Z`} />}
        {takes.length > 1 && <path class="trend" d={`M${trend}`} />}
        {takes.map((take, index) => (
          <path key={take.id} class={take.kind} d={SHAPES[take.kind]} transform={`translate(${x(index)} ${y(take.accuracy)})`}>
            <title>{`${titleOf(take)}: ${Math.round(take.accuracy)}`}</title>
          </path>
        ))}
      </svg>
      <figcaption class="row hint">
        {KINDS.map((kind) => (
          <span key={kind}>
            <KindMark kind={kind} /> {text[kind]}
          </span>
        ))}
        <span>
          <i /> {text.average}
        </span>
      </figcaption>
    </figure>
  );
}
