import "./Marks.css";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { translated } from "../core/language";
import { Icon, ICONS } from "./Icon";

const GOOD_ACCURACY = 80;
const FAIR_ACCURACY = 50;

const text = translated({
  en: {
    accuracy: (mark: number) => `Accuracy ${mark} out of 100`,
    outOf: "of 100",
    unsaved: (why: string) => `This take was not saved. ${why}`,
  },
  zh: { accuracy: (mark) => `準確度 ${mark} 分，滿分 100`, outOf: "滿分 100", unsaved: () => "這次練習未能儲存：請檢查資料夾的權限與磁碟空間。" },
});

const seen = new WeakSet<object>();

export const gradeOf = (accuracy: number) => (accuracy >= GOOD_ACCURACY ? "good" : accuracy >= FAIR_ACCURACY ? "fair" : "poor");

interface Props {
  /** What every room's marks have. `unsaved` says why the history could not take them. */
  marks: { accuracy: number; unsaved?: string };
  remarks: readonly string[];
  children?: ComponentChildren;
}

/** A take's accuracy as a ring, beside its figures and what to work on. */
export function Marks({ marks, remarks, children }: Props) {
  const mark = Math.round(marks.accuracy);
  const box = useRef<HTMLDivElement>(null);

  // Marks that were there when the room was left have been seen.
  useEffect(() => {
    if (!seen.has(marks)) box.current?.scrollIntoView({ block: "nearest" });
    seen.add(marks);
  }, [marks]);
  return (
    <div ref={box} class="marks">
      <div class={`ring ${gradeOf(mark)}`} role="img" aria-label={text.accuracy(mark)}>
        <svg viewBox="0 0 100 100">
          <circle cx="50" cy="50" r="44" />
          {mark > 0 && <circle cx="50" cy="50" r="44" pathLength={100} stroke-dasharray={`${mark} 100`} />}
        </svg>
        <b>{mark}</b>
        <small>{text.outOf}</small>
      </div>
      <div>
        {children}
        <ul class="remarks">
          {remarks.map((remark) => (
            <li key={remark}>
              <Icon path={ICONS.bulb} />
              {remark}
            </li>
          ))}
          {marks.unsaved && (
            <li>
              <Icon path={ICONS.warning} />
              {text.unsaved(marks.unsaved)}
            </li>
          )}
        </ul>
      </div>
    </div>
  );
}
