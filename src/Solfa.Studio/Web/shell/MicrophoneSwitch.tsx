import { closeMicrophone, microphone, openMicrophone } from "../audio/microphone";
import { translated } from "../core/language";
import { clamp } from "../core/music";
import { attempt } from "../core/problem";
import { Icon, ICONS } from "../ui/Icon";

const METER_DECIBELS = 60;
const CLIPPING_LEVEL = 0.98;

const text = translated({
  en: { microphone: "Microphone", off: "Off", level: "Input level", tooLoud: "Too loud" },
  zh: { microphone: "麥克風", off: "未開啟", level: "輸入音量", tooLoud: "太大聲" },
});

export function MicrophoneSwitch() {
  const isOn = microphone.state.value === "on";
  return (
    <button
      type="button"
      class="button microphone"
      role="switch"
      aria-checked={isOn}
      aria-label={text.microphone}
      onClick={isOn ? closeMicrophone : () => attempt(openMicrophone)}
    >
      <Icon path={ICONS.microphone} />
      {isOn ? <LevelMeter /> : <span>{text.off}</span>}
    </button>
  );
}

export function LevelMeter() {
  const level = microphone.level.value;
  const percent = Math.round(100 * clamp(1 + (20 * Math.log10(level)) / METER_DECIBELS, 0, 1));
  return (
    <span class="level" role="meter" aria-label={text.level} aria-valuenow={percent}>
      {level >= CLIPPING_LEVEL ? <b>{text.tooLoud}</b> : <i style={{ clipPath: `inset(0 ${100 - percent}% 0 0)` }} />}
    </span>
  );
}
