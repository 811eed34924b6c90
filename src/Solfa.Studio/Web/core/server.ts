import { signal } from "@preact/signals";
import type { Cause } from "./cause";
import { translated } from "./language";
import { DISCONNECTED, Gone, Problem, refusal, withdraw } from "./problem";

export type Parameters = Record<string, string | number | boolean | null | undefined>;

/** The server's own limit. A browser loses a refusal that arrives while it is still sending, so the page checks first. */
const MAX_UPLOAD_MEGABYTES = 500;

const text = translated({
  en: { tooLarge: `The file is larger than the ${MAX_UPLOAD_MEGABYTES} MB that the studio takes: use the command line for it.` },
  zh: { tooLarge: `檔案超過工作室的 ${MAX_UPLOAD_MEGABYTES} MB 上限，請改用命令列處理。` },
});

const WATCH_MILLISECONDS = 1500;

/** Counts the times that the server has come back, so that what failed meanwhile can be fetched again. */
export const reconnections = signal(0);
let watch: ReturnType<typeof setInterval> | undefined;

export function address(path: string, parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null);
  return given.length === 0
    ? path
    : `${path}?${given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join("&")}`;
}

/** Like `fetch`, but a refusal or a lost connection is thrown as a `Problem`. */
export async function request(url: string, init: RequestInit = {}): Promise<Response> {
  if (init.body instanceof Blob && init.body.size > MAX_UPLOAD_MEGABYTES * 1e6) throw new Problem(() => text.tooLarge);
  const response = await fetch(url, init).catch(explainFailure);
  withdraw(DISCONNECTED);
  if (response.ok) return response;
  const { error, cause } = (await response.json()) as { error: string; cause?: Cause };
  throw response.status === 404 && !cause ? new Gone(error) : refusal(error, cause);
}

export async function getJson<T>(url: string, signal?: AbortSignal): Promise<T> {
  return (await request(url, { signal })).json() as Promise<T>;
}

export async function post<T>(url: string, body: Blob): Promise<T> {
  return (await request(url, { method: "POST", body })).json() as Promise<T>;
}

/** Posts a file to a route that answers with lines of progress and then its result. */
export async function postWithProgress<T>(
  url: string,
  body: Blob,
  onProgress: (share: number) => void,
  signal?: AbortSignal,
): Promise<T> {
  const reader = (await request(url, { method: "POST", body, signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const piece = await reader?.read().catch(explainFailure);
    if (piece?.value === undefined) throw DISCONNECTED;
    const lines = (unfinished + piece.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const message = JSON.parse(line) as { progress?: number; error?: string; cause?: Cause };
      if (message.error !== undefined) throw refusal(message.error, message.cause);
      if (message.progress === undefined) return message as T;
      onProgress(message.progress);
    }
  }
}

function explainFailure(error: unknown): never {
  if (!(error instanceof TypeError)) throw error;
  watch ??= setInterval(() => void fetch("icon.svg", { cache: "no-store" }).then(reconnect, () => null), WATCH_MILLISECONDS);
  throw DISCONNECTED;
}

function reconnect(): void {
  clearInterval(watch);
  watch = undefined;
  withdraw(DISCONNECTED);
  reconnections.value++;
}
