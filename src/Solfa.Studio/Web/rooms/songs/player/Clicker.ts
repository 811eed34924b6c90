import { audio } from "../../../audio/player";

const CLICK = { seconds: 0.05, hertz: 1320, downbeatHertz: 1760, level: 0.45 };

/** A metronome whose clicks can be called off until they sound. */
export class Clicker {
  private readonly waiting = new Map<OscillatorNode, number>();

  constructor(private readonly output: AudioNode) {}

  click(at: number, isDownbeat: boolean): void {
    const tone = new OscillatorNode(audio(), { frequency: isDownbeat ? CLICK.downbeatHertz : CLICK.hertz });
    const envelope = new GainNode(audio(), { gain: CLICK.level });
    envelope.gain.setTargetAtTime(0, at, CLICK.seconds / 5);
    tone.connect(envelope).connect(this.output);
    tone.addEventListener("ended", () => this.waiting.delete(tone));
    tone.start(at);
    tone.stop(at + CLICK.seconds);
    this.waiting.set(tone, at);
  }

  cancelFrom(time: number): void {
    for (const [tone, at] of this.waiting) if (at >= time) tone.disconnect();
  }
}
