import { batch, computed, effect, signal, type Signal } from "@preact/signals";
import { translated } from "../../core/language";
import { DISCONNECTED, Problem, report, withdraw } from "../../core/problem";
import { address, getJson, request, type Parameters } from "../../core/server";
import { Player } from "./player/Player";
import { Sound } from "./player/Sound";
import { holding, lastStarted, linesOf, routeOf, type Practice, type Song, type Span } from "./song";

const FOLLOW_MILLISECONDS = 40;
const RETRY_MILLISECONDS = 2000;

const text = translated({
  en: { outdated: "This song was changed in another tab, and is now shown as that left it. Make your last change again." },
  zh: { outdated: "這首歌已在另一個分頁中修改，現在顯示的是修改後的樣子。請重做剛才的變更。" },
});

/** What the server answers about a song. It leaves out `song` when that has not changed, and refuses a stale change. */
export interface Answer {
  readonly revision: string;
  readonly practice: Practice;
  readonly song?: Song;
  readonly outdated?: true;
}

/** A song that is open: what it holds, where its player is, and the changes that are on their way to the server. */
export class Session {
  readonly song: Signal<Song>;
  readonly practice: Signal<Practice>;
  readonly player = new Player();
  readonly sound: Sound;

  /** The song's second, often enough for anything but an animation, and the indices of what is at it. */
  readonly now = signal(0);
  readonly bar = computed(() => Math.max(0, lastStarted(this.song.value.bars, this.now.value)));
  readonly chord = computed(() => lastStarted(this.song.value.chords, this.now.value));
  readonly note = computed(() => {
    const { notes } = this.song.value;
    return notes[this.picked.value]?.start === this.now.value ? this.picked.value : holding(notes, this.now.value);
  });
  readonly section = computed(() => Math.max(0, lastStarted(this.song.value.sections, this.now.value)));
  readonly lines = computed(() => linesOf(this.song.value));

  /** Whether a take is being recorded, during which the place, speed and key must hold. */
  readonly isRecording = signal(false);
  /** Changes whenever the song does, for the addresses of things that are made from it. */
  readonly version = signal(0);

  /** Which of the notes that start together was clicked. */
  private readonly picked = signal(-1);
  private readonly closed = new AbortController();
  private revision: string;
  private saved: Practice;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor({ revision, practice, song }: Answer & { song: Song }) {
    [this.revision, this.saved, this.song, this.practice] = [revision, practice, signal(song), signal(practice)];
    this.sound = new Sound(song.id, this.closed.signal);
    if (practice.isLooping) this.player.seek(practice.loop?.start ?? 0);
    const hasSound = computed(() => this.song.value.hasSound);
    const singerLevel = computed(() => this.practice.value.singer / 100);
    const stops = [
      effect(() => {
        if (hasSound.value) this.sound.load();
      }),
      effect(() => this.sound.setSinger(singerLevel.value)),
      effect(() => this.arrange()),
      effect(() => this.follow()),
    ];
    this.closed.signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
    addEventListener("focus", () => void this.refresh().catch(() => undefined), { signal: this.closed.signal });
  }

  static async open(id: string, signal: AbortSignal): Promise<Session> {
    return new Session(await getJson(routeOf(id), signal));
  }

  get id(): string {
    return this.song.peek().id;
  }

  /** How far the record is moved to bring it to A440, in semitones. */
  get retuning(): number {
    return this.practice.value.retunes ? -this.song.value.detuning : 0;
  }

  close(): void {
    this.closed.abort();
    this.player.close();
  }

  toggle(): void {
    if (this.player.isPlaying.peek()) this.player.pause();
    else this.player.play(this.practice.peek().countsIn).catch(report);
  }

  seek(seconds: number): void {
    if (!this.isRecording.peek()) this.player.seek(seconds);
  }

  pickNote(index: number): void {
    this.picked.value = index;
    this.seek(this.song.peek().notes[index]?.start ?? this.now.peek());
  }

  /** Loops a stretch from now on. */
  loop({ start, end }: Span): void {
    this.set({ loop: { start, end }, isLooping: true });
    if (!this.player.isPlaying.peek()) this.seek(start);
  }

  /** Changes how the song is practised. That is heard at once, and saved as soon as the server can be reached. */
  set(change: Partial<Practice>): void {
    if (this.isRecording.peek()) return;
    this.practice.value = { ...this.practice.peek(), ...change };
    this.savePractice();
  }

  /** Sends a change once those before it are done. It gives the answer, which is shown by then. */
  change<T>(method: string, path: string, parameters: Parameters = {}, body?: BodyInit): Promise<Answer & T> {
    return this.inTurn(() => this.send<T>(method, path, parameters, body));
  }

  /** Takes in what has happened to the song elsewhere. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      if (this.practice.peek() === this.saved) this.show(await getJson(routeOf(this.id, "", { revision: this.revision })));
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private savePractice(): void {
    this.inTurn(async () => {
      const practice = this.practice.peek();
      if (practice !== this.saved) await this.send("PUT", "/practice", {}, JSON.stringify(practice), practice);
      withdraw(DISCONNECTED);
    }).catch((error: unknown) => {
      report(error);
      if (error === DISCONNECTED && !this.closed.signal.aborted) setTimeout(() => this.savePractice(), RETRY_MILLISECONDS);
    });
  }

  private async send<T>(method: string, path: string, parameters: Parameters, body?: BodyInit, sent = this.saved) {
    const url = address(routeOf(this.id, path), { ...parameters, revision: this.revision });
    const answer = (await (await request(url, { method, body, keepalive: path === "/practice" })).json()) as Answer & T;
    this.show(answer, answer.outdated ? this.practice.peek() : sent);
    if (answer.outdated) throw new Problem(() => text.outdated);
    return answer;
  }

  /** The page keeps its own practice if that has moved on from the one that the answer is about. */
  private show({ revision, practice, song }: Answer, answered = this.saved): void {
    batch(() => {
      if (this.practice.peek() === answered) this.practice.value = practice;
      [this.revision, this.saved] = [revision, practice];
      if (!song) return;
      this.song.value = song;
      this.version.value++;
    });
  }

  private arrange(): void {
    const [sound, { bars }, practice] = [this.sound.played.value, this.song.value, this.practice.value];
    const { speed, transpose, loop, isLooping, speedsUp, clicks } = practice;
    const semitones = transpose + this.retuning;
    if (sound)
      this.player.arrange({ sound, bars, rate: speed / 100, semitones, loop: isLooping ? loop : null, speedsUp, clicks });
  }

  private follow(): (() => void) | undefined {
    this.now.value = this.player.restingAt.value;
    if (!this.player.isPlaying.value) return undefined;
    const timer = setInterval(() => (this.now.value = this.player.position()), FOLLOW_MILLISECONDS);
    return () => clearInterval(timer);
  }
}
