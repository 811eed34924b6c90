import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { attempt } from "../core/problem";

export interface TakeControl {
  /** "finishing" lasts from Stop until the marks are in. */
  readonly phase: "idle" | "running" | "finishing";
  /** Runs a take, which ends by itself or when its signal is aborted. */
  readonly start: (take: (stop: AbortSignal) => Promise<void>) => void;
  readonly stop: () => void;
}

/** Runs one take at a time, and stops it when its room is left. */
export function useTake(): TakeControl {
  const phase = useSignal<TakeControl["phase"]>("idle");
  const current = useRef<AbortController | null>(null);
  useEffect(() => () => current.current?.abort(), []);

  return {
    phase: phase.value,
    start: (take) =>
      attempt(async () => {
        const { signal } = (current.current = new AbortController());
        phase.value = "running";
        try {
          await take(signal);
        } finally {
          phase.value = "idle";
        }
      }),
    stop: () => {
      if (phase.value === "running") phase.value = "finishing";
      current.current?.abort();
    },
  };
}
