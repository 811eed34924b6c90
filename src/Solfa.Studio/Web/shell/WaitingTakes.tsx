import { discard, retry, waiting } from "../audio/outbox";
import { translated } from "../core/language";
import { attempt } from "../core/problem";
import { Button, Card } from "../ui/controls";
import { ReplayButtons } from "../ui/takeButtons";

const text = translated({
  en: {
    title: (name: string) => `Not marked yet: ${name}`,
    why: "Solfa was not running when this take ended. It waits here for as long as this page is open.",
    retry: "Retry",
    discard: "Discard",
  },
  zh: {
    title: (name) => `尚未評分：${name}`,
    why: "這次練習結束時 Solfa 沒有在執行。只要這個頁面還開著，錄音就會保留在這裡。",
    retry: "重試",
    discard: "捨棄",
  },
});

export function WaitingTakes() {
  return waiting.value.map((take, index) => (
    <Card key={take} title={text.title(take.title)}>
      <p class="hint">{text.why}</p>
      <div class="row">
        <Button look="primary" label={text.retry} onClick={() => attempt(() => retry(take))} />
        <ReplayButtons name={`waiting ${index}`} wav={take.wav} title={take.title} />
        <Button label={text.discard} onClick={() => discard(take)} />
      </div>
    </Card>
  ));
}
