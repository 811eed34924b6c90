import { microphone, openMicrophone } from "../audio/microphone";
import { translated } from "../core/language";
import { attempt } from "../core/problem";
import { Button } from "./controls";
import { ICONS } from "./Icon";

const text = translated({
  en: { start: "Start listening", asking: "Allow the microphone…" },
  zh: { start: "開始聆聽", asking: "請允許使用麥克風…" },
});

/** What a live room shows in place of its answer while the microphone is off. */
export function MicrophonePrompt() {
  const isAsking = microphone.state.value === "asking";
  return (
    <Button
      look="primary"
      icon={ICONS.microphone}
      label={isAsking ? text.asking : text.start}
      onClick={() => attempt(openMicrophone)}
    />
  );
}
