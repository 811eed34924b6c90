import { signal } from "@preact/signals";
import { audio, outputLatencySeconds } from "../../../audio/player";
import { clamp } from "../../../core/music";
import { report } from "../../../core/problem";
import type { Bar, Span } from "../song";
import { Clicker } from "./Clicker";
import { Deck, endOf, needsStretching, type Pass } from "./Deck";

/** Every change is made this far ahead, which covers the stretcher's own delay. */
const LEAD_SECONDS = 0.14;

/** Clicks are scheduled this far ahead, so that they outlast a busy moment of the page. */
const LOOKAHEAD_SECONDS = 1.5;
const TICK_MILLISECONDS = 50;
const STEP_PER_ROUND = 0.05;

/** How the song is to be played. */
export interface Arrangement {
  readonly sound: AudioBuffer;
  readonly bars: readonly Bar[];
  readonly rate: number;
  readonly semitones: number;
  readonly loop: Span | null;
  /** Whether each round of a slowed loop is faster than the last, up to the record's own speed. */
  readonly speedsUp: boolean;
  readonly clicks: boolean;
}

const soundsAlike = (one: Arrangement, other: Arrangement) =>
  (["sound", "rate", "semitones", "speedsUp", "clicks"] as const).every((name) => one[name] === other[name]) &&
  one.loop?.start === other.loop?.start &&
  one.loop?.end === other.loop?.end;

/**
 * Plays a song on the audio clock. The next round of a loop is scheduled as soon as the last has begun, so no gap depends on
 * how busy the page is.
 */
export class Player {
  readonly isPlaying = signal(false);
  /** Where it rests while it does not play. */
  readonly restingAt = signal(0);
  /** The speed of the round that is playing, which may have passed the arrangement's. */
  readonly rate = signal(1);
  readonly countIn = signal<{ firstBar: number; seconds: number; pulseSeconds: number } | null>(null);

  private readonly deck = new Deck();
  private readonly clicker = new Clicker(this.deck.output);
  private arrangement: Arrangement | undefined;
  /** The last to be asked for, which may be waiting for the stretcher. */
  private wanted: Arrangement | undefined;
  private ready = Promise.resolve();
  private passes: Pass[] = [];
  private clickedUntil = 0;
  private lastSecond: number | undefined;
  private isEnding = false;
  private timer: number | undefined;

  /** All that it plays, clicks included. */
  get output(): AudioNode {
    return this.deck.output;
  }

  /** The song's second that is being heard. */
  position(): number {
    return this.isPlaying.value ? this.positionAt(audio().currentTime - outputLatencySeconds()) : this.restingAt.value;
  }

  /** The song's second that is played at a time on the audio clock. */
  positionAt(time: number): number {
    const pass = this.passes.findLast(({ at }) => at <= time) ?? this.passes[0];
    return pass ? clamp(pass.from + (time - pass.at) * pass.rate, pass.from, pass.to) : this.restingAt.peek();
  }

  /** Takes effect at once, without losing the place. */
  arrange(arrangement: Arrangement): void {
    this.wanted = arrangement;
    this.ready = this.deck.load(arrangement.sound, needsStretching(arrangement)).then(() => {
      if (this.wanted !== arrangement) return;
      const before = this.arrangement;
      this.arrangement = arrangement;
      if (before && soundsAlike(before, arrangement)) return;
      const keepsRate = arrangement.speedsUp && arrangement.rate === before?.rate;
      if (!keepsRate || !this.isPlaying.peek()) this.rate.value = arrangement.rate;
      const at = Math.max(audio().currentTime + LEAD_SECONDS, this.passes[0]?.at ?? 0);
      if (this.isPlaying.peek()) this.begin(at, this.intoLoop(this.positionAt(at)));
    }, report);
  }

  /** Plays from where it rests, or plays a stretch once. It gives the first pass, or nothing if there is no sound yet. */
  async play(countsIn: boolean, once?: Span): Promise<Pass | undefined> {
    await Promise.all([audio().resume(), this.ready]);
    if (!this.arrangement) return undefined;
    this.pause();
    this.lastSecond = once?.end;
    if (once) this.rate.value = this.arrangement.rate;
    const isAtEnd = this.restingAt.peek() >= this.arrangement.sound.duration - LEAD_SECONDS;
    const from = once?.start ?? this.intoLoop(isAtEnd ? 0 : this.restingAt.peek());
    const now = audio().currentTime + LEAD_SECONDS;
    const pass = this.begin(countsIn ? this.count(now, from) : now, from);
    this.isPlaying.value = true;
    this.timer = window.setInterval(() => this.tick(), TICK_MILLISECONDS);
    return pass;
  }

  pause(): void {
    if (this.isPlaying.peek()) this.rest(this.position());
  }

  seek(seconds: number): void {
    const place = clamp(seconds, 0, this.arrangement?.sound.duration ?? Infinity);
    this.restingAt.value = place;
    if (!this.isPlaying.peek()) return;
    [this.passes, this.countIn.value] = [[], null];
    this.clicker.cancelFrom(0);
    this.begin(audio().currentTime + LEAD_SECONDS, place);
  }

  close(): void {
    this.pause();
    this.deck.close();
  }

  private get loop(): Span | null {
    return this.lastSecond === undefined ? (this.arrangement?.loop ?? null) : null;
  }

  private intoLoop(seconds: number): number {
    const { loop } = this;
    return loop && (seconds < loop.start || seconds >= loop.end) ? loop.start : seconds;
  }

  private rest(seconds: number): void {
    clearInterval(this.timer);
    this.deck.stop(audio().currentTime);
    this.clicker.cancelFrom(0);
    [this.passes, this.lastSecond, this.countIn.value] = [[], undefined, null];
    this.restingAt.value = seconds;
    this.isPlaying.value = false;
  }

  /** Clicks one bar, and the beats of the next that come before a place. It gives the time at which that place is due. */
  private count(at: number, from: number): number {
    const bars = this.arrangement?.bars ?? [];
    const bar = bars.findLast(({ start }) => start <= from + 0.001) ?? bars[0];
    if (!bar) return at;
    const pulseSeconds = bar.pulseSeconds / this.rate.peek();
    const pulsesIn = Math.max(0, bar.fullPulses - (bar.end - from) / bar.pulseSeconds);
    const seconds = (bar.fullPulses + pulsesIn) * pulseSeconds;
    for (let pulse = 0; pulse < bar.fullPulses + pulsesIn - 0.25; pulse++)
      this.clicker.click(at + pulse * pulseSeconds, pulse % bar.fullPulses === 0);
    this.countIn.value = { firstBar: at + seconds, seconds, pulseSeconds };
    return at + seconds;
  }

  private begin(at: number, from: number, rate = this.rate.peek()): Pass {
    const { loop, arrangement } = this;
    const to = this.lastSecond ?? (loop && from < loop.end ? loop.end : (arrangement?.sound.duration ?? 0));
    const pass = { at, from, to: Math.max(from, to), rate, semitones: arrangement?.semitones ?? 0 };
    this.passes = [...this.passes.filter((earlier) => earlier.at < at).slice(-2), pass];
    this.deck.play(pass);
    this.clicker.cancelFrom(at);
    this.clickedUntil = Math.min(this.clickedUntil || at, at);
    this.isEnding = false;
    return pass;
  }

  private tick(): void {
    const [now, last, { loop, arrangement }] = [audio().currentTime, this.passes.at(-1), this];
    if (!last || !arrangement) return;
    if (now >= last.at && !this.isEnding) {
      this.rate.value = last.rate;
      const faster = arrangement.speedsUp && last.rate < 1 ? Math.round(100 * (last.rate + STEP_PER_ROUND)) / 100 : null;
      if (loop?.end === last.to) this.begin(Math.max(now, endOf(last)), loop.start, faster ? Math.min(1, faster) : last.rate);
      else this.deck.stop(endOf(last));
      this.isEnding = loop?.end !== last.to;
    }

    if (this.isEnding && now >= endOf(last)) this.rest(last.to);
    else this.scheduleClicks(now, arrangement.clicks ? arrangement.bars : []);
  }

  private scheduleClicks(now: number, bars: readonly Bar[]): void {
    const [since, until] = [Math.max(now, this.clickedUntil), now + LOOKAHEAD_SECONDS];
    this.passes.forEach((pass, index) => {
      const last = Math.min(until, endOf(pass) - 0.001, this.passes[index + 1]?.at ?? Infinity);
      for (const bar of bars)
        for (const pulse of bar.pulses) {
          const at = pass.at + (pulse - pass.from) / pass.rate;
          if (at >= Math.max(since, pass.at) && at < last)
            this.clicker.click(at, pulse === bar.start && bar.pulses.length === bar.fullPulses);
        }
    });
    this.clickedUntil = until;
  }
}
