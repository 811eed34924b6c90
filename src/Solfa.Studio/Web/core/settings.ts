import { effect, signal, type Signal } from "@preact/signals";

/** A signal that the browser remembers. A stored value that `accepts` turns down gives way to the default. */
export function remembered<T>(
  name: string,
  initial: T,
  accepts: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial,
): Signal<T> {
  const key = `solfa.${name}`;
  const value = signal(initial);
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(key) ?? "null");
    if (stored !== null && accepts(stored)) value.value = stored as T;
  } catch {
    // Storage is blocked or damaged, so the default holds.
  }

  effect(() => {
    const text = JSON.stringify(value.value);
    try {
      if (value.value === initial) localStorage.removeItem(key);
      else localStorage.setItem(key, text);
    } catch {
      // The choice then lasts until the page is closed.
    }
  });
  return value;
}

export function rememberedChoice<T extends string>(name: string, choices: readonly T[], initial: T): Signal<T> {
  return remembered(name, initial, (stored) => choices.includes(stored as T));
}

export const LANGUAGES = ["en", "zh"] as const;
export const NAMINGS = ["letters", "solfege"] as const;
export const THEMES = ["system", "light", "dark"] as const;

export const settings = {
  language: rememberedChoice("language", LANGUAGES, navigator.language.startsWith("zh") ? "zh" : "en"),
  naming: rememberedChoice("naming", NAMINGS, "letters"),
  theme: rememberedChoice("theme", THEMES, "system"),
  a4Hertz: remembered("a4", 440),
  inputId: remembered("input", ""),
  /** Null until it has been measured or typed. */
  latencyMilliseconds: remembered<number | null>("latency", null, (stored) => typeof stored === "number"),
  /** The lowest and the highest MIDI number that the singer has held. */
  vocalRange: remembered<readonly [number, number] | null>("range", null, Array.isArray),
};
