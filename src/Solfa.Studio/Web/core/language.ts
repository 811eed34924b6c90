import { settings, type LANGUAGES } from "./settings";

type Language = (typeof LANGUAGES)[number];

const LOCALES: Record<Language, string> = { en: "en", zh: "zh-Hant" };

export const locale = () => LOCALES[settings.language.value];

/**
 * A table of texts that always reads in the chosen language, and redraws whatever read it when that changes.
 * The type checker holds every language to the keys of the English one.
 */
export function translated<T extends object>(tables: { en: T } & Record<Exclude<Language, "en">, NoInfer<T>>): Readonly<T> {
  return new Proxy(tables.en, { get: (_, key) => tables[settings.language.value][key as keyof T] });
}

/** "1 note", "2 notes". */
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A number with its sign, using a real minus. */
export function signed(value: number, decimals = 0): string {
  const size = Math.abs(value).toFixed(decimals);
  return Number(size) === 0 ? size : `${value < 0 ? "−" : "+"}${size}`;
}

export function clock(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
