import "./controls.css";
import type { Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { translated } from "../core/language";
import { clamp } from "../core/music";
import { DraftInput } from "./DraftInput";
import { Icon, ICONS } from "./Icon";

const text = translated({
  en: { less: (name: string) => `${name}: less`, more: (name: string) => `${name}: more` },
  zh: { less: (name) => `${name}：減少`, more: (name) => `${name}：增加` },
});

interface ButtonProps {
  label: string;
  onClick: () => void;
  icon?: string;
  /** A "bare" button shows only its icon. */
  look?: "plain" | "primary" | "danger" | "bare";
  disabled?: boolean;
}

/**
 * A disabled button can still hold the focus, so that the keyboard does not lose its place during a take. A pressed one holds
 * the pointer, since the field that loses the focus may move it before the click is complete.
 */
export function Button({ label, onClick, icon, look = "plain", disabled }: ButtonProps) {
  const name = look === "bare" ? label : undefined;
  return (
    <button
      type="button"
      class={`button ${look}`}
      aria-label={name}
      title={name}
      aria-disabled={disabled}
      onPointerDown={(event) => event.isTrusted && event.currentTarget.setPointerCapture(event.pointerId)}
      onClick={disabled ? undefined : onClick}
    >
      {icon && <Icon path={icon} />}
      {look !== "bare" && label}
    </button>
  );
}

/** Says why the controls beside it are greyed out, while they are. */
export function Reason({ children }: { children: string | false | null | undefined }) {
  return children && <p class="hint reason">{children}</p>;
}

export function DownloadLink({ label, href, fileName }: { label: string; href: string; fileName: string }) {
  return (
    <a class="button" href={href} download={fileName}>
      <Icon path={ICONS.download} />
      {label}
    </a>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
}

/** Binds a control to a signal. */
export const bind = <T,>(signal: Signal<T>) => ({ value: signal.value, onChange: (value: T) => void (signal.value = value) });

/** Pairs each choice with its words. */
export const labelled = <T extends string>(choices: readonly T[], words: Record<NoInfer<T>, string>) =>
  choices.map((choice) => [choice, words[choice]] as const);

export function Segmented<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  const id = useId();
  return (
    <div class="field" role="radiogroup" aria-labelledby={id}>
      <span id={id}>{label}</span>
      <div class="segmented">
        {options.map(([option, words]) => (
          <label key={option}>
            <input type="radio" name={id} checked={option === value} onChange={() => onChange(option)} />
            {words}
          </label>
        ))}
      </div>
    </div>
  );
}

export function Select<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

interface StepperProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** A unit or a remark beside the label. */
  note?: string;
  onChange: (value: number) => void;
}

export function Stepper({ label, value, min, max, step = 1, note, onChange }: StepperProps) {
  const id = useId();
  function accept(typed: string) {
    if (typed !== "") onChange(clamp(Math.round(Number(typed)), min, max));
  }

  return (
    <div class="field">
      <span>
        <label for={id}>{label}</label> {note && <small>{note}</small>}
      </span>
      <div class="stepper">
        <Button
          look="bare"
          icon={ICONS.minus}
          label={text.less(label)}
          disabled={value <= min}
          onClick={() => onChange(Math.max(min, value - step))}
        />
        <DraftInput id={id} type="number" value={String(value)} min={min} max={max} onCommit={accept} />
        <Button
          look="bare"
          icon={ICONS.plus}
          label={text.more(label)}
          disabled={value >= max}
          onClick={() => onChange(Math.min(max, value + step))}
        />
      </div>
    </div>
  );
}

export function Switch({ label, value, onChange }: { label: string; value: boolean; onChange: (value: boolean) => void }) {
  return (
    <label class="switch">
      <input type="checkbox" role="switch" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Card({ title, actions, children }: { title: string; actions?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section class="card" aria-label={title}>
      <div class="card-head">
        <h2>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** What the engine found odd about a file that it could read all the same. */
export function Warnings({ sentences = [] }: { sentences?: readonly string[] }) {
  return sentences.map((sentence) => (
    <p key={sentence} class="hint">
      {sentence}
    </p>
  ));
}

/** One figure with its name. It belongs in a `<dl class="facts">`. */
export function Fact({ name, value, detail }: { name: string; value: string; detail?: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        {value}
        {detail && <small> {detail}</small>}
      </dd>
    </div>
  );
}
