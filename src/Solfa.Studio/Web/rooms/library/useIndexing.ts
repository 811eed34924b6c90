import { useEffect, useState } from "preact/hooks";
import { attempt, refusal, report } from "../../core/problem";
import { address, getJson, request } from "../../core/server";
import { INDEXING, type Indexing } from "./tracks";

const POLL_MILLISECONDS = 500;

interface Answer {
  indexing: Indexing | null;
}

/** The server's run of indexing, which outlasts the page, and the means to start and stop it. */
export function useIndexing() {
  const [indexing, setIndexing] = useState<Indexing | null>(null);
  const [changes, setChanges] = useState(0);

  useEffect(() => {
    const gone = new AbortController();
    async function follow() {
      for (let wasRunning = changes > 0; !gone.signal.aborted; wasRunning = true) {
        const latest = (await getJson<Answer>(INDEXING, gone.signal)).indexing;
        setIndexing(latest);
        if (wasRunning && latest?.error !== undefined) throw refusal(latest.error, latest.cause);
        if (!latest?.running) return;
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      }
    }

    follow().catch(report);
    return () => gone.abort();
  }, [changes]);

  const send = (method: string, folder?: string) =>
    attempt(() => request(address(INDEXING, { folder }), { method }).then(() => setChanges((count) => count + 1)));

  return {
    indexing,
    start: (folder: string) => send("POST", folder),
    stop: () => send("DELETE"),
    /** Changes whenever the library may have: with each run, and each twentieth of one. */
    revision: `${changes}-${indexing?.running ? Math.floor(20 * indexing.progress) : "idle"}`,
  };
}
