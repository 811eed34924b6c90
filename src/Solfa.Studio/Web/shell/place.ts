import { remembered } from "../core/settings";

/** A room fills in as its answers arrive, so its place may not exist yet. */
const PATIENCE_MILLISECONDS = 1500;

const lastAddress = remembered("place", "");
const scrolls = new Map<string, number>();
let current = "";
let restoring: ResizeObserver | undefined;

/** Leads a visit that names no room back to the last one. */
export function resumePlace(): string {
  if (location.hash === "" && lastAddress.value.startsWith("#")) history.replaceState(null, "", lastAddress.value);
  return (current = lastAddress.value = location.hash);
}

/** Notes how far down the room that is left was, and goes as far down the new one as last time. Call it before that is drawn. */
export function changePlace(): void {
  scrolls.set(current, scrollY);
  const top = scrolls.get((current = lastAddress.value = location.hash)) ?? 0;
  restoring?.disconnect();
  scrollTo(0, top);
  if (top === 0) return;
  const observer = (restoring = new ResizeObserver(() => scrollTo(0, top)));
  observer.observe(document.querySelector("main") ?? document.body);
  setTimeout(() => observer.disconnect(), PATIENCE_MILLISECONDS);
}
