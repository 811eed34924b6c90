import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closeMicrophone, latencySeconds, microphone, openMicrophone } from "../audio/microphone";
import { loadSound, play, stopPlaying } from "../audio/player";
import { readyToRecord, record } from "../audio/recorder";
import { useTake } from "../audio/useTake";
import { translated } from "../core/language";
import { attempt, problem } from "../core/problem";
import { post } from "../core/server";
import { LANGUAGES, NAMINGS, settings, THEMES } from "../core/settings";
import { bind, Button, labelled, Segmented, Select, Stepper } from "../ui/controls";
import { Icon, ICONS } from "../ui/Icon";
import { MicrophonePrompt } from "../ui/MicrophonePrompt";
import { TakeButton } from "../ui/takeButtons";
import { LevelMeter } from "./MicrophoneSwitch";

const text = translated({
  en: {
    settings: "Settings",
    close: "Close",
    language: "Language",
    naming: "Note names",
    theme: "Theme",
    letters: "C D E",
    solfege: "Do Re Mi",
    system: "Auto",
    light: "Light",
    dark: "Dark",
    microphone: "Microphone",
    input: "Input",
    usualInput: "System default",
    unprocessed: "Echo cancellation, noise suppression and gain control are off.",
    timing: "Timing",
    latency: "Latency",
    calibrate: "Calibrate",
    how: "Eight clicks will play. With loudspeakers, keep quiet. With headphones, clap on each click.",
    measured: (milliseconds: number) => `Measured ${milliseconds} ms. Your takes now allow for it.`,
    unheard: "No steady clicks or claps were heard. Turn the volume up, or clap closer to the microphone, and try again.",
  },
  zh: {
    settings: "設定",
    close: "關閉",
    language: "語言",
    naming: "音名",
    theme: "外觀",
    letters: "C D E",
    solfege: "Do Re Mi",
    system: "自動",
    light: "淺色",
    dark: "深色",
    microphone: "麥克風",
    input: "輸入裝置",
    usualInput: "系統預設",
    unprocessed: "回音消除、雜訊抑制與自動增益都已關閉。",
    timing: "時間校正",
    latency: "延遲",
    calibrate: "校正",
    how: "將播放八下節拍聲。使用喇叭時請保持安靜；戴耳機時請跟著每一下拍手。",
    measured: (milliseconds) => `測得 ${milliseconds} 毫秒，之後的練習會自動補償。`,
    unheard: "沒有聽到穩定的節拍聲或拍手聲。請調高音量，或靠近麥克風拍手，再試一次。",
  },
});

/** Time to lift the hands from the keyboard before the first click. */
const PAUSE_SECONDS = 0.6;
const LONGEST_LATENCY_SECONDS = 1;

/** Each language goes by its own name. */
const LANGUAGE_NAMES = { en: "English", zh: "繁體中文" };

export function Settings() {
  const isOpen = useSignal(false);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), [isOpen.value]);
  return (
    <>
      <Button look="bare" icon={ICONS.settings} label={text.settings} onClick={() => (isOpen.value = true)} />
      {isOpen.value && (
        <dialog ref={dialog} class="settings" aria-label={text.settings} onClose={() => (isOpen.value = false)}>
          <div class="card-head">
            <h2>{text.settings}</h2>
            <Button look="bare" icon={ICONS.cross} label={text.close} onClick={() => dialog.current?.close()} />
          </div>
          <div class="fields">
            <Segmented label={text.language} options={labelled(LANGUAGES, LANGUAGE_NAMES)} {...bind(settings.language)} />
            <Segmented label={text.naming} options={labelled(NAMINGS, text)} {...bind(settings.naming)} />
            <Segmented label={text.theme} options={labelled(THEMES, text)} {...bind(settings.theme)} />
          </div>
          <h3>{text.microphone}</h3>
          {microphone.state.value === "on" ? (
            <Input />
          ) : (
            <div>
              <MicrophonePrompt />
            </div>
          )}
          {problem.value && (
            <p class="banner" role="alert">
              {problem.value.words()}
            </p>
          )}
          <h3>{text.timing}</h3>
          <Calibration />
        </dialog>
      )}
    </>
  );
}

function Input() {
  const named = microphone.inputs.value
    .filter(({ deviceId }) => deviceId !== "default")
    .map(({ deviceId, label }) => [deviceId, label] as const);
  const chosen = named.find(([id]) => id === settings.inputId.value)?.[0] ?? "";
  function choose(id: string) {
    settings.inputId.value = id;
    closeMicrophone();
    attempt(openMicrophone);
  }

  return (
    <>
      <Select label={text.input} value={chosen} options={[["", text.usualInput], ...named]} onChange={choose} />
      <LevelMeter />
      {microphone.isUnprocessed.value && (
        <p class="hint confirmed">
          <Icon path={ICONS.check} />
          {text.unprocessed}
        </p>
      )}
    </>
  );
}

function Calibration() {
  const take = useTake();
  const outcome = useSignal<number | "unheard" | null>(null);

  async function calibrate(stop: AbortSignal) {
    outcome.value = null;
    const clicks = await loadSound("/app/latency/clicks");
    const { start } = play("clicks", clicks, (await readyToRecord(stop)) + PAUSE_SECONDS);
    const { wav } = await record(start, start + clicks.duration + LONGEST_LATENCY_SECONDS, stop);
    stopPlaying();
    if (stop.aborted) return;
    const { latency } = await post<{ latency: number | null }>("/app/latency", wav);
    outcome.value = latency === null ? "unheard" : (settings.latencyMilliseconds.value = Math.round(1000 * latency));
  }

  return (
    <>
      <div class="fields">
        <Stepper
          label={text.latency}
          note="ms"
          min={0}
          max={1000 * LONGEST_LATENCY_SECONDS}
          step={10}
          value={Math.round(1000 * latencySeconds())}
          onChange={(value) => (settings.latencyMilliseconds.value = value)}
        />
        <TakeButton label={text.calibrate} take={take} run={calibrate} />
      </div>
      <p class="hint" role="status">
        {outcome.value === null ? text.how : outcome.value === "unheard" ? text.unheard : text.measured(outcome.value)}
      </p>
    </>
  );
}
