import { useLayoutEffect, useState } from "preact/hooks";
import { asProblem, DISCONNECTED, report, withdraw, type Problem } from "./problem";
import { getJson, reconnections } from "./server";

export interface Fetched<T> {
  /** The last answer, which stays while the next is on its way. */
  readonly value: T | null;
  readonly isCurrent: boolean;
  /** Why the present address has no answer. */
  readonly failure: Problem | null;
}

interface Options {
  /** Whether the caller shows a refusal itself, in place of the banner. */
  readonly showsFailure?: boolean;
  /** The address is fetched again whenever this changes. */
  readonly revision?: number;
}

/** The JSON at an address. */
export function useFetched<T>(url: string, { showsFailure = false, revision = 0 }: Options = {}): Fetched<T> {
  const [answer, setAnswer] = useState<{ value: T; url: string } | null>(null);
  const [failed, setFailed] = useState<{ problem: Problem; url: string; reconnections: number } | null>(null);
  const [retries, setRetries] = useState(0);
  const isRetryDue = failed !== null && failed.reconnections !== reconnections.value;
  useLayoutEffect(() => {
    if (isRetryDue) setRetries((count) => count + 1);
  }, [isRetryDue]);

  // A plain effect would wait for the next frame, and a superseded answer or refusal could slip in before it.
  useLayoutEffect(() => {
    const superseded = new AbortController();
    let refusal: Problem | undefined;
    getJson<T>(url, superseded.signal).then(
      (value) => {
        setAnswer({ value, url });
        setFailed(null);
      },
      (error: unknown) => {
        if (superseded.signal.aborted) return;
        const problem = asProblem(error);
        setFailed({ problem, url, reconnections: reconnections.peek() });
        if (problem === DISCONNECTED) report(problem);
        else if (!showsFailure) report((refusal = problem));
      },
    );
    return () => {
      superseded.abort();
      withdraw(refusal);
    };
  }, [url, revision, retries]);
  return { value: answer?.value ?? null, isCurrent: answer?.url === url, failure: failed?.url === url ? failed.problem : null };
}
