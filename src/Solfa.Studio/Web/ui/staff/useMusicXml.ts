import { useLayoutEffect, useState } from "preact/hooks";
import { report } from "../../core/problem";
import { request } from "../../core/server";

/** The MusicXML that a route answers, to a post if there is a `body`. The last answer stays while the next is on its way. */
export function useMusicXml(url: string, body?: string): string | null {
  const [musicXml, setMusicXml] = useState<string | null>(null);
  useLayoutEffect(() => {
    const superseded = new AbortController();
    request(url, { method: body === undefined ? "GET" : "POST", body, signal: superseded.signal })
      .then((response) => response.text())
      .then(setMusicXml, (error: unknown) => superseded.signal.aborted || report(error));
    return () => superseded.abort();
  }, [url, body]);
  return musicXml;
}
