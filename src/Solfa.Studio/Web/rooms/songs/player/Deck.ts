import { audio } from "../../../audio/player";
import { range } from "../../../core/music";
import { loadStretcher, type Stretcher } from "./stretcher";

/** Long enough that a cut does not click, and too short to hear. */
const FADE_SECONDS = 0.006;

/** A stretch of the song played at one speed and pitch. `at` is on the audio clock; `from` and `to` are the song's seconds. */
export interface Pass {
  readonly at: number;
  readonly from: number;
  readonly to: number;
  readonly rate: number;
  readonly semitones: number;
}

export const endOf = ({ at, from, to, rate }: Pass) => at + (to - from) / rate;

export const needsStretching = ({ rate, semitones }: Pick<Pass, "rate" | "semitones">) => rate !== 1 || semitones !== 0;

/** Makes the sound of passes: untouched where it can, and through the stretcher where speed or key differ. */
export class Deck {
  readonly output = new GainNode(audio());
  private readonly sources = new Map<AudioBufferSourceNode, GainNode>();
  private sound: AudioBuffer | undefined;
  private stretcher: Stretcher | undefined;
  private stretcherSound: AudioBuffer | undefined;

  constructor() {
    this.output.connect(audio().destination);
  }

  /** Sets what later passes play. The stretcher is loaded only once it is wanted, as it takes a copy of the sound. */
  async load(sound: AudioBuffer, isStretched: boolean): Promise<void> {
    this.sound = sound;
    if (!isStretched || this.stretcherSound === sound) return;
    const stretcher = await loadStretcher();
    if (this.sound !== sound || this.stretcherSound === sound) return;
    const channels = range(0, Math.min(2, sound.numberOfChannels) - 1).map((channel) => sound.getChannelData(channel).slice());
    [this.stretcher, this.stretcherSound] = [stretcher, sound];
    stretcher.connect(this.output);
    void stretcher.dropBuffers();
    void stretcher.addBuffers(
      channels,
      channels.map(({ buffer }) => buffer),
    );
  }

  /** Plays a pass, in place of whatever would have sounded from then on. Only one change may be still to come. */
  play(pass: Pass): void {
    const { at, from, rate, semitones } = pass;
    const isStretched = needsStretching(pass);
    this.fadeOut(at);
    void this.stretcher?.schedule({ output: at, active: isStretched, input: from, rate, semitones });
    if (isStretched) return;

    const source = new AudioBufferSourceNode(audio(), { buffer: this.sound });
    const fader = new GainNode(audio(), { gain: 0 });
    fader.gain.setTargetAtTime(1, at, FADE_SECONDS / 3);
    source.connect(fader).connect(this.output);
    source.addEventListener("ended", () => this.sources.delete(source));
    source.start(at, from);
    this.sources.set(source, fader);
  }

  stop(at: number): void {
    this.fadeOut(at);
    void this.stretcher?.schedule({ output: at, active: false });
  }

  close(): void {
    this.stop(audio().currentTime);
    this.output.disconnect(audio().destination);
    this.stretcher?.disconnect();
    void this.stretcher?.dropBuffers();
    this.sound = undefined;
  }

  private fadeOut(at: number): void {
    for (const [source, fader] of this.sources) {
      fader.gain.cancelScheduledValues(at).setTargetAtTime(0, at, FADE_SECONDS / 3);
      source.stop(at + 3 * FADE_SECONDS);
    }
  }
}
