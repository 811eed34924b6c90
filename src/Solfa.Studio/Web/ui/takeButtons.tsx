import { useEffect, useMemo } from "preact/hooks";
import { loadSound, playing, playWhenLoaded, stopPlaying } from "../audio/player";
import type { TakeControl } from "../audio/useTake";
import { translated } from "../core/language";
import { attempt } from "../core/problem";
import { Button, DownloadLink } from "./controls";
import { ICONS } from "./Icon";

const text = translated({
  en: { stop: "Stop", finishing: "Marking…", replay: "Replay", download: "Download WAV" },
  zh: { stop: "停止", finishing: "評分中…", replay: "重播", download: "下載 WAV" },
});

interface TakeProps {
  label: string;
  take: TakeControl;
  run: (stop: AbortSignal) => Promise<void>;
  look?: "primary" | "plain";
  disabled?: boolean;
}

/** Starts a take, and turns into its Stop button. */
export function TakeButton({ label, take, run, look = "primary", disabled }: TakeProps) {
  return take.phase === "idle" ? (
    <Button look={look} icon={ICONS.record} label={label} disabled={disabled} onClick={() => take.start(run)} />
  ) : (
    <Button
      look="danger"
      icon={ICONS.stop}
      label={take.phase === "finishing" ? text.finishing : text.stop}
      disabled={take.phase === "finishing"}
      onClick={take.stop}
    />
  );
}

interface PlayProps {
  /** The playback's name. */
  name: string;
  label: string;
  sound: string | Blob;
  look?: "bare";
  disabled?: boolean;
}

/** Plays a sound, and turns into its Stop button. */
export function PlayButton({ name, label, sound, look, disabled }: PlayProps) {
  return playing.value?.name === name ? (
    <Button look={look} icon={ICONS.stop} label={text.stop} onClick={stopPlaying} />
  ) : (
    <Button
      look={look}
      icon={ICONS.play}
      label={label}
      disabled={disabled}
      onClick={() => attempt(() => playWhenLoaded(name, loadSound(sound)))}
    />
  );
}

interface ReplayProps {
  wav: Blob;
  title: string;
  name?: string;
}

export function ReplayButtons({ wav, title, name = "replay" }: ReplayProps) {
  const href = useMemo(() => URL.createObjectURL(wav), [wav]);
  useEffect(() => () => URL.revokeObjectURL(href), [href]);
  return (
    <>
      <PlayButton name={name} label={text.replay} sound={wav} />
      <DownloadLink label={text.download} href={href} fileName={`${title}.wav`} />
    </>
  );
}
