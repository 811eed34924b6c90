import { signal } from "@preact/signals";
import { DISCONNECTED, report } from "../core/problem";

/** A take that could not reach the server. */
export interface WaitingTake {
  readonly title: string;
  readonly wav: Blob;
  readonly send: () => Promise<void>;
}

export const waiting = signal<readonly WaitingTake[]>([]);

// They live only in this page.
addEventListener("beforeunload", (event) => {
  if (waiting.value.length > 0) event.preventDefault();
});

export function discard(take: WaitingTake): void {
  waiting.value = waiting.value.filter((each) => each !== take);
}

/** Sends a take to be marked. If the server is away, the take waits until it is sent again or discarded. */
export async function submit(take: WaitingTake): Promise<void> {
  try {
    await take.send();
  } catch (error) {
    if (error !== DISCONNECTED) throw error;
    waiting.value = [...waiting.value, take];
    report(error);
  }
}

export async function retry(take: WaitingTake): Promise<void> {
  discard(take);
  try {
    await take.send();
  } catch (error) {
    waiting.value = [take, ...waiting.value];
    throw error;
  }
}
