import { computed, signal } from "@preact/signals";
import { attempt } from "../../../core/problem";
import type { Session } from "../Session";
import type { Span } from "../song";

/** As in a `.song` file. */
export type Correction =
  | ({ type: "chord"; chord: string | null } & Span)
  | ({ type: "note"; midi: number | null; replaced_midi: number } & Span)
  | ({ type: "section"; label: string } & Span)
  | { type: "bar-line"; start: number; keeps_earlier_bars: boolean }
  | { type: "tempo"; tempo: number }
  | { type: "meter"; meter: string }
  | { type: "key"; key: string; start: number };

interface Corrected {
  /** How many corrections that made, and in how many repeats the last could be made too. */
  readonly added: number;
  readonly repeats: number;
}

/** Corrects a song. The corrections are a list that the server keeps, so undoing works after a restart too. */
export class Editor {
  /** The repeats in which the last correction is still to be made. */
  readonly repeats = signal(0);
  readonly canRedo = computed(() => this.undone.value.length > 0);

  /** What was undone, as the server gave it back, and how many corrections each step of this visit made. */
  private readonly undone = signal<readonly unknown[]>([]);
  private readonly steps: number[] = [];
  private unanswered = 0;

  constructor(readonly session: Session) {}

  /** Whether a correction is on its way, so that the page still shows the song without it. */
  get isBehind(): boolean {
    return this.unanswered > 0;
  }

  /** Takes corrections as the page shows things: in the practised key, and chords as fingered above the capo. */
  correct(...corrections: Correction[]): void {
    const { transpose, capo } = this.session.practice.peek();
    const semitones = transpose - (corrections[0]?.type === "chord" ? capo : 0);
    this.add("/corrections", { semitones }, corrections, []);
  }

  mendRepeats(): void {
    this.add("/corrections/repeats", {}, [], []);
  }

  undo(): void {
    if (this.session.song.peek().corrections === 0 || this.session.isRecording.peek()) return;
    attempt(async () => {
      const { undone } = await this.session.change<{ undone: unknown }>("DELETE", "/corrections", {
        count: this.steps.pop() ?? 1,
      });
      [this.undone.value, this.repeats.value] = [[...this.undone.peek(), undone], 0];
    });
  }

  redo(): void {
    const undone = this.undone.peek();
    if (undone.length > 0) this.add("/corrections", {}, undone.at(-1), (this.undone.value = undone.slice(0, -1)));
  }

  private add(path: string, parameters: { semitones?: number }, corrections: unknown, stillUndone: readonly unknown[]): void {
    attempt(async () => {
      this.unanswered++;
      const answer = this.session.change<Corrected>("POST", path, parameters, JSON.stringify(corrections));
      const { added, repeats } = await answer.finally(() => this.unanswered--);
      this.steps.push(added);
      this.repeats.value = repeats;
      if (stillUndone.length === 0) this.undone.value = [];
    });
  }
}
