import "./Stage.css";
import { useComputed } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { clock, translated } from "../../core/language";
import { chordName, range } from "../../core/music";
import { Button } from "../../ui/controls";
import { CountIn } from "../../ui/CountIn";
import { Icon, ICONS } from "../../ui/Icon";
import { SONG_ICONS } from "./icons";
import { sectionName } from "./names";
import type { Session } from "./Session";
import { Shape } from "./Shape";
import { toggleLoop, toStart } from "./shortcuts";
import { inText, SAME_SECONDS, type Line } from "./song";
import { Waveform } from "./Waveform";

/** A line of the words is shown this long before it is sung. */
const READING_SECONDS = 0.6;

const text = translated({
  en: {
    player: "Player",
    now: "Now",
    next: "Next",
    play: "Play",
    pause: "Pause",
    toStart: "Back to the start",
    loop: "Loop",
    loading: "Loading the sound…",
    silent: "This song came without its recording. Drop that here to hear it.",
    backing: (percent: number) => `Turning the singer down… ${percent}%`,
  },
  zh: {
    player: "播放器",
    now: "現在",
    next: "下一個",
    play: "播放",
    pause: "暫停",
    toStart: "回到開頭",
    loop: "循環",
    loading: "正在載入聲音…",
    silent: "這首歌沒有附上錄音。把錄音檔放到這裡就能播放。",
    backing: (percent) => `正在降低原唱… ${percent}%`,
  },
});

/** What stays in sight while the song plays: the chord, the next, the words, the whole song's outline and the transport. */
export function Stage({ session }: { session: Session }) {
  const stage = useRef<HTMLElement>(null);
  const countIn = session.player.countIn.value;

  // Whatever scrolls into view must clear the stage, whose height depends on the screen and the song.
  useEffect(() => {
    const { style } = document.documentElement;
    const observer = new ResizeObserver(() => style.setProperty("--stage-height", `${stage.current?.offsetHeight ?? 0}px`));
    if (stage.current) observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);

  return (
    <section ref={stage} class="stage song-stage" aria-label={text.player}>
      <Chords session={session} />
      <div class="deck">
        <Lyrics session={session} />
        <Waveform session={session} />
        <Transport session={session} />
      </div>
      {countIn && <CountIn {...countIn} />}
    </section>
  );
}

function Chords({ session }: { session: Session }) {
  const [{ chords }, { loop, isLooping }] = [session.song.value, session.practice.value];

  // Before the first chord, the hand is best placed on it already.
  const index = Math.max(0, session.chord.value);
  const [current, upcoming] = [chords[index], chords.slice(index + 1)];

  // At the end of a loop, what comes next is its beginning.
  const following =
    isLooping && loop && (current?.start ?? 0) < loop.end
      ? [
          ...upcoming.filter(({ start }) => start < loop.end - SAME_SECONDS),
          ...chords.filter(({ end }) => end > loop.start + SAME_SECONDS),
        ]
      : upcoming;
  const next = following.find(({ name }) => name !== null && name !== current?.name);
  return (
    <dl class="chord-pair">
      <ChordCard session={session} role="now" name={current?.name ?? null} />
      <ChordCard session={session} role="next" name={next?.name ?? null} />
    </dl>
  );
}

function ChordCard({ session, role, name }: { session: Session; role: "now" | "next"; name: string | null }) {
  return (
    <div class={role}>
      <dt class="unseen">{text[role]}</dt>
      <dd>
        <b style={{ "--letters": name?.length ?? 1 }}>{name === null ? "–" : chordName(name)}</b>
        {name !== null && <Shape session={session} name={name} />}
      </dd>
    </div>
  );
}

function Lyrics({ session }: { session: Session }) {
  const lines = session.lines.value;
  const index = useComputed(() => {
    const [all, now] = [session.lines.value, session.now.value];
    const isDue = (line: Line, at: number) =>
      Math.max(line.start - READING_SECONDS, Math.min(all[at - 1]?.end ?? 0, line.start)) <= now;
    return Math.max(0, all.findLastIndex(isDue));
  }).value;
  const sung = useComputed(() => session.song.value.notes.findLast(({ start }) => start <= session.now.value)?.start ?? -1).value;
  return (
    lines.length > 0 && (
      <div class="lyrics">
        {[lines[index], lines[index + 1]].map((line, row) => (
          <p key={row}>
            {line?.notes.map(({ start, lyric }) => (
              <span key={start} class={start <= sung ? "sung" : ""}>
                {inText(lyric ?? "")}
              </span>
            ))}
          </p>
        ))}
      </div>
    )
  );
}

function Transport({ session }: { session: Session }) {
  const { player, sound } = session;
  const [{ duration, hasSound, sections }, { isLooping, speed }] = [session.song.value, session.practice.value];
  const [isPlaying, share] = [player.isPlaying.value, sound.backingShare.value];
  const time = useComputed(() => clock(session.now.value));
  const percent = isPlaying ? Math.round(100 * player.rate.value) : speed;
  const status = !hasSound
    ? text.silent
    : !sound.record.value
      ? text.loading
      : share !== null && text.backing(Math.round(100 * share));
  return (
    <div class="row transport">
      <Button
        look="primary"
        icon={isPlaying ? ICONS.pause : ICONS.play}
        label={isPlaying ? text.pause : text.play}
        disabled={!sound.record.value}
        onClick={() => session.toggle()}
      />
      <Button look="bare" icon={SONG_ICONS.toStart} label={text.toStart} onClick={() => toStart(session)} />
      <button
        type="button"
        class="button bare"
        aria-label={text.loop}
        title={text.loop}
        aria-pressed={isLooping}
        onClick={() => toggleLoop(session)}
      >
        <Icon path={SONG_ICONS.loop} />
      </button>
      <Pulses session={session} />
      <p class="time">
        {time}
        <span> / {clock(duration)}</span>
        {percent !== 100 && <b> · {percent}%</b>}
        {sections.length > 1 && <span> · {sectionName(sections[session.section.value]?.label ?? "")}</span>}
      </p>
      {status && <p class="hint">{status}</p>}
    </div>
  );
}

/** A dot for each beat of the bar, lit as far as the song has got. */
function Pulses({ session }: { session: Session }) {
  const bar = session.song.value.bars[session.bar.value];
  const left = useComputed(
    () => session.song.value.bars[session.bar.value]?.pulses.filter((pulse) => pulse > session.now.value + SAME_SECONDS).length,
  ).value;
  return (
    <span class="pulses" aria-hidden="true">
      {range(1, bar?.fullPulses ?? 0).map((pulse) => (
        <i key={pulse} class={pulse === (bar?.fullPulses ?? 0) - (left ?? 0) ? "lit" : ""} />
      ))}
    </span>
  );
}
