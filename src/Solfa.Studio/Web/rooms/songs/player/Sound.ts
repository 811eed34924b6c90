import { computed, signal } from "@preact/signals";
import { loadSound } from "../../../audio/player";
import { report } from "../../../core/problem";
import { postWithProgress } from "../../../core/server";
import { routeOf } from "../song";
import { withSinger } from "./mixing";

/** A song's record and, from the first time that its singer is turned down, its backing. */
export class Sound {
  readonly record = signal<AudioBuffer | null>(null);
  /** How far the backing has got, while it is being made. */
  readonly backingShare = signal<number | null>(null);

  /** What is to be heard. It is the record until the backing has arrived. */
  readonly played = computed(() => {
    const [record, backing, level] = [this.record.value, this.backing.value, this.singerLevel.value];
    return record && backing && level < 1 ? withSinger(record, backing, level) : record;
  });

  private readonly backing = signal<AudioBuffer | null>(null);
  private readonly singerLevel = signal(1);
  private loadingBacking: Promise<void> | undefined;

  constructor(
    private readonly id: string,
    private readonly closed: AbortSignal,
  ) {}

  load(): void {
    loadSound(routeOf(this.id, "/sound")).then((record) => (this.record.value = record), report);
  }

  setSinger(level: number): void {
    this.singerLevel.value = level;
    if (level < 1 && this.record.value) this.whenMixed().catch(report);
  }

  /** Waits until `played` has the singer at the level that was set. */
  async whenMixed(): Promise<void> {
    if (this.singerLevel.peek() < 1) await (this.loadingBacking ??= this.loadBacking());
  }

  private async loadBacking(): Promise<void> {
    const url = routeOf(this.id, "/backing");
    const show = (share: number) => void (this.backingShare.value = share);
    try {
      show(0);
      await postWithProgress(url, new Blob(), show, this.closed);
      this.backing.value = await loadSound(url);
    } catch (error) {
      this.loadingBacking = undefined;
      throw error;
    } finally {
      this.backingShare.value = null;
    }
  }
}
