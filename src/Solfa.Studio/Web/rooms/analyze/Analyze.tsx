import "./Analyze.css";
import { signal } from "@preact/signals";
import { audio } from "../../audio/player";
import { readyToRecord, record } from "../../audio/recorder";
import { useTake } from "../../audio/useTake";
import { clock } from "../../core/language";
import { attempt } from "../../core/problem";
import { address, postWithProgress, request } from "../../core/server";
import type { Room } from "../../shell/room";
import { Button } from "../../ui/controls";
import { FileButton } from "../../ui/files";
import { Icon, ICONS } from "../../ui/Icon";
import { TakeButton } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import type { Analysis } from "./analysis";
import { Details, Summary } from "./Findings";
import { text } from "./text";
import { Timeline } from "./Timeline";

const MAX_RECORDING_SECONDS = 20 * 60;

const analysis = signal<Analysis | null>(null);
const job = signal<{ name: string; share: number; cancel: AbortController } | null>(null);
const recordingSince = signal<number | null>(null);

export const analyze: Room = { id: "analyze", icon: "M4 10v4m4-8v12m4-15v18m4-13v8m4-5v2", text, View: Analyze };

async function open(file: Blob | Promise<Blob>, name: string): Promise<void> {
  const cancel = new AbortController();
  const show = (share: number) => void (job.value = { name, share, cancel });
  show(0);
  try {
    analysis.value = await postWithProgress<Analysis>(address("/app/analyses", { name }), await file, show, cancel.signal);
  } finally {
    job.value = null;
  }
}

async function recordAndOpen(stop: AbortSignal): Promise<void> {
  const now = (recordingSince.value = await readyToRecord(stop));
  const { wav } = await record(now, now + MAX_RECORDING_SECONDS, stop);
  recordingSince.value = null;
  await open(wav, text.recording);
}

const openDemo = () =>
  open(
    request("/app/demo").then((song) => song.blob()),
    text.demoTitle,
  );

function Analyze() {
  const take = useTake();
  const since = recordingSince.value;
  const recorded = useSampled(() => (since === null ? null : clock(audio().currentTime - since)), since !== null);
  if (job.value) return <Working {...job.value} />;

  const song = recorded === null ? analysis.value : null;
  const sources = (
    <>
      <FileButton
        look={song ? undefined : "primary"}
        label={song ? text.another : text.choose}
        dropLabel={text.invite}
        disabled={take.phase !== "idle"}
        onFile={(file) => attempt(() => open(file, file.name))}
      />
      <TakeButton look="plain" label={text.record} take={take} run={recordAndOpen} />
    </>
  );
  return song ? (
    <>
      <Summary song={song} actions={sources} />
      <Timeline key={song.id} song={song} />
      <Details song={song} />
    </>
  ) : (
    <div class="stage welcome">
      <Icon path={recorded === null ? ICONS.upload : ICONS.microphone} />
      <h2>{recorded === null ? text.invite : `${text.recording} ${recorded}`}</h2>
      <p class="hint">{text.formats}</p>
      <div class="row">
        {sources}
        <Button icon={ICONS.play} label={text.demo} disabled={take.phase !== "idle"} onClick={() => attempt(openDemo)} />
      </div>
    </div>
  );
}

function Working({ name, share, cancel }: NonNullable<typeof job.value>) {
  return (
    <div class="stage welcome">
      <Icon path={analyze.icon} />
      <h2 aria-live="polite">{text.working(name)}</h2>
      <progress aria-label={text.title} value={share} />
      <div class="row">
        <Button label={text.cancel} onClick={() => cancel.abort()} />
      </div>
    </div>
  );
}
