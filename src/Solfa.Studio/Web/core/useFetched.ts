import { useLayoutEffect, useState } from "preact/hooks";
import { report } from "./problem";
import { getJson } from "./server";

/** The JSON at an address. The last answer stays while the next is on its way. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- Only the caller knows what a route answers.
export function useFetched<T>(url: string): { value: T | null; isCurrent: boolean } {
  const [answer, setAnswer] = useState<{ value: T; url: string } | null>(null);

  // A plain effect would wait for the next frame, and a superseded answer or refusal could slip in before it.
  useLayoutEffect(() => {
    const superseded = new AbortController();
    getJson<T>(url, superseded.signal).then(
      (value) => setAnswer({ value, url }),
      (error: unknown) => {
        if (!superseded.signal.aborted) report(error);
      },
    );
    return () => superseded.abort();
  }, [url]);
  return { value: answer?.value ?? null, isCurrent: answer?.url === url };
}
