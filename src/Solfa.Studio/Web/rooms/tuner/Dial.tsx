import { signed } from "../../core/language";
import { clamp, range } from "../../core/music";

export const IN_TUNE_CENTS = 5;

const FULL_CENTS = 50;
const DEGREES_PER_CENT = 1.1;

const turned = (cents: number) => `rotate(${cents * DEGREES_PER_CENT})`;

function arc(cents: number, radius: number): string {
  const angle = (cents * DEGREES_PER_CENT * Math.PI) / 180;
  const [x, y] = [radius * Math.sin(angle), -radius * Math.cos(angle)];
  return `M${-x} ${y}A${radius} ${radius} 0 0 1 ${x} ${y}`;
}

const SCALE = (
  <>
    <path class="zone" d={arc(IN_TUNE_CENTS, 286)} />
    {range(-FULL_CENTS / 2, FULL_CENTS / 2).map((step) => (
      <path
        key={step}
        class={step % 5 === 0 ? "tick major" : "tick"}
        d={step % 5 === 0 ? "M0-300v28" : "M0-293v14"}
        transform={turned(2 * step)}
      />
    ))}
    {[-40, -20, 0, 20, 40].map((cents) => (
      <text key={cents} y="-314" transform={turned(cents)}>
        {signed(cents)}
      </text>
    ))}
    <text class="side" x="-268" y="-140">
      ♭
    </text>
    <text class="side" x="268" y="-140">
      ♯
    </text>
  </>
);

/** The needle on its scale. The figures beside it say the same in words. */
export function Dial({ cents }: { cents: number | null }) {
  return (
    <svg class="dial" viewBox="-290 -335 580 210" aria-hidden="true">
      {SCALE}
      <g class="needle" style={{ rotate: `${clamp(cents ?? 0, -FULL_CENTS, FULL_CENTS) * DEGREES_PER_CENT}deg` }}>
        <path d="M0-304 5-240a5 5 0 0 1-10 0Z" />
      </g>
    </svg>
  );
}
