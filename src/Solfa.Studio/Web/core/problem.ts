import { signal } from "@preact/signals";
import { type Cause, explain } from "./cause";
import { translated } from "./language";

const text = translated({
  en: {
    refused: (sentence: string) => sentence,
    gone: (sentence: string) => sentence,
    disconnected:
      "The connection to Solfa was lost. Check that “solfa studio” is still running in your terminal, or start it again.",
  },
  zh: {
    refused: (sentence) => `無法完成，原因是：${sentence}`,
    gone: () => "找不到這個項目：它可能已被刪除，或需要重新開啟。",
    disconnected: "與 Solfa 的連線中斷了。請確認終端機裡的「solfa studio」仍在執行，或重新啟動它。",
  },
});

/** A failure that can say what to do about it. Its words are looked up when shown, so they follow the language. */
export class Problem extends Error {
  constructor(readonly words: () => string) {
    super(words());
  }
}

export const DISCONNECTED = new Problem(() => text.disconnected);

/** The server no longer has what was asked for. */
export class Gone extends Problem {
  constructor(sentence: string) {
    super(() => text.gone(sentence));
  }
}

export const refusal = (sentence: string, cause?: Cause) => new Problem(() => explain(cause) ?? text.refused(sentence));

/** What the banner shows. */
export const problem = signal<Problem | null>(null);

export const asProblem = (error: unknown) => (error instanceof Problem ? error : refusal(String(error)));

export function report(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  problem.value = asProblem(error);
}

/** Takes a problem off the banner, if it is there, since it has stopped being true. */
export function withdraw(solved: Problem | null | undefined): void {
  if (problem.peek() === solved) problem.value = null;
}

/** Starts something that the user asked for. The banner is cleared for it, and shows its failure. */
export function attempt(action: () => Promise<unknown>): void {
  problem.value = null;
  action().catch(report);
}
