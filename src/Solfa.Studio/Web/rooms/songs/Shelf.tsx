import "./Shelf.css";
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { audio } from "../../audio/player";
import { readyToRecord, record } from "../../audio/recorder";
import { useTake } from "../../audio/useTake";
import { clock, locale, translated } from "../../core/language";
import { attempt } from "../../core/problem";
import { address, request } from "../../core/server";
import { useFetched } from "../../core/useFetched";
import { Button } from "../../ui/controls";
import { FileButton } from "../../ui/files";
import { Icon, ICONS } from "../../ui/Icon";
import { ReplayButtons, TakeButton } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import { addRecording, addSong, arrival, unsent, type Arrival } from "./adding";
import { SongList, type Shelved } from "./SongList";

const MAX_RECORDING_SECONDS = 20 * 60;

const text = translated({
  en: {
    invite: "Drop a song here",
    formats: "MP3, WAV, FLAC, M4A, Ogg and more, or a song exported from Solfa. It never leaves this computer.",
    choose: "Choose a file",
    record: "Record",
    demo: "Try the demo song",
    demoTitle: "Demo song",
    recording: "Recording",
    working: (title: string) => `Listening to “${title}”…`,
    cancel: "Cancel",
    unsent: (title: string) => `“${title}” has not been kept yet.`,
    retry: "Try again",
  },
  zh: {
    invite: "把歌曲放到這裡",
    formats: "支援 MP3、WAV、FLAC、M4A、Ogg 等格式，以及從 Solfa 匯出的歌曲。檔案不會離開這台電腦。",
    choose: "選擇檔案",
    record: "錄音",
    demo: "試試示範曲",
    demoTitle: "示範曲",
    recording: "錄音",
    working: (title) => `正在聆聽「${title}」…`,
    cancel: "取消",
    unsent: (title) => `「${title}」尚未儲存。`,
    retry: "再試一次",
  },
});

const recordingSince = signal<number | null>(null);

async function recordAndAdd(stop: AbortSignal): Promise<void> {
  const now = (recordingSince.value = await readyToRecord(stop));
  const { wav } = await record(now, now + MAX_RECORDING_SECONDS, stop).finally(() => (recordingSince.value = null));
  const day = new Date().toLocaleDateString(locale(), { dateStyle: "long" });
  await addRecording(wav, `${text.recording} ${day}.wav`);
}

const addDemo = () =>
  addSong(
    request("/app/demo").then((song) => song.blob()),
    text.demoTitle,
  );

/** The songs that are kept, under the ways to add one. */
export function Shelf() {
  const [changes, setChanges] = useState(0);
  const isArriving = arrival.value !== null;
  const shelved = useFetched<Shelved>(address("/app/songs", { changes, isArriving })).value;
  const hasSongs = shelved !== null && shelved.songs.length > 0;
  return (
    <>
      <div class={`stage welcome ${hasSongs ? "brief" : ""}`}>
        {arrival.value && <Listening {...arrival.value} />}
        <Sources isHidden={isArriving} />
      </div>
      {unsent.value && <Unsent {...unsent.value} />}
      {hasSongs && <SongList shelved={shelved} onChange={() => setChanges(changes + 1)} />}
    </>
  );
}

function Sources({ isHidden }: { isHidden: boolean }) {
  const take = useTake();
  const since = recordingSince.value;
  const recorded = useSampled(() => (since === null ? null : clock(audio().currentTime - since)), since !== null);
  const isBusy = take.phase !== "idle";
  return (
    !isHidden && (
      <>
        <Icon path={recorded === null ? ICONS.upload : ICONS.microphone} />
        <h2>{recorded === null ? text.invite : `${text.recording} ${recorded}`}</h2>
        <p class="hint">{text.formats}</p>
        <div class="row">
          {!isBusy && (
            <FileButton
              look="primary"
              label={text.choose}
              dropLabel={text.invite}
              onFile={(file) => attempt(() => addSong(file, file.name))}
            />
          )}
          <TakeButton look="plain" label={text.record} take={take} run={recordAndAdd} />
          {!isBusy && <Button icon={ICONS.play} label={text.demo} onClick={() => attempt(addDemo)} />}
        </div>
      </>
    )
  );
}

function Listening({ name, share, cancel }: Arrival) {
  return (
    <>
      <h2 aria-live="polite">{text.working(name)}</h2>
      <progress aria-label={text.working(name)} value={share} />
      <div class="row">
        <Button label={text.cancel} onClick={() => cancel.abort()} />
      </div>
    </>
  );
}

function Unsent({ name, wav }: { name: string; wav: Blob }) {
  const title = name.replace(/\.wav$/, "");
  return (
    <div class="card">
      <p>{text.unsent(title)}</p>
      <div class="row">
        <Button look="primary" label={text.retry} onClick={() => attempt(() => addRecording(wav, name))} />
        <ReplayButtons wav={wav} title={title} />
      </div>
    </div>
  );
}
