import { signal } from "@preact/signals";
import { address, postWithProgress } from "../../core/server";
import { pageOf } from "./song";

export interface Arrival {
  readonly name: string;
  readonly share: number;
  readonly cancel: AbortController;
}

/** The file that is being listened to. */
export const arrival = signal<Arrival | null>(null);

/** A recording made here that the server did not take. Nothing else holds it, so it waits for another try. */
export const unsent = signal<{ name: string; wav: Blob } | null>(null);

/** Keeps a recording, a `.song` file or an exported song among the songs, and opens it. Any room may call it. */
export async function addSong(file: Blob | Promise<Blob>, name: string): Promise<void> {
  arrival.peek()?.cancel.abort();
  const cancel = new AbortController();
  const show = (share: number) => void (arrival.value = { name, share, cancel });
  // A change of address clears the banner, so it must be over before anything can fail.
  const moved = location.hash === "#songs" || new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
  location.hash = "#songs";
  show(0);
  try {
    await Promise.all([moved, file]);
    const { id } = await postWithProgress<{ id: string }>(address("/app/songs", { name }), await file, show, cancel.signal);
    if (location.hash === "#songs") location.hash = pageOf(id);
  } finally {
    if (arrival.peek()?.cancel === cancel) arrival.value = null;
  }
}

export async function addRecording(wav: Blob, name: string): Promise<void> {
  unsent.value = null;
  await addSong(wav, name).catch((error: unknown) => {
    unsent.value = { name, wav };
    throw error;
  });
}
