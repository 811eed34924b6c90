import "./Progress.css";
import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { playing, stopPlaying } from "../../audio/player";
import { clock, locale, signed } from "../../core/language";
import { attempt, Gone } from "../../core/problem";
import { request } from "../../core/server";
import { rememberedChoice } from "../../core/settings";
import { useFetched } from "../../core/useFetched";
import type { Room } from "../../shell/room";
import { bind, Button, Card, DownloadLink, Fact, labelled, Segmented } from "../../ui/controls";
import { Icon, ICONS } from "../../ui/Icon";
import { gradeOf } from "../../ui/Marks";
import { PlayButton } from "../../ui/takeButtons";
import { Chart, KindMark } from "./Chart";
import { detailsOf, KINDS, meanAccuracy, streakOf, text, titleOf, type PastTake } from "./takes";

const RECENT_TAKES = 10;
const PAGE_ROWS = 15;
const FILTERS = ["all", ...KINDS] as const;

const filter = rememberedChoice("progress.filter", FILTERS, "all");
const rows = signal(PAGE_ROWS);

const soundOf = (take: PastTake) => `take ${take.id}`;

export const progress: Room = { id: "progress", icon: "M4 4v16h16M8 15l4-4.5 3 2.5 5-6", text, View: Progress };

function Progress() {
  const [revision, setRevision] = useState(0);
  const [deleted, setDeleted] = useState<readonly number[]>([]);
  const fetched = useFetched<{ takes: PastTake[] }>("/app/takes", { revision }).value;
  const all = fetched?.takes.filter(({ id }) => !deleted.includes(id));
  const takes = all?.filter(({ kind }) => filter.value === "all" || kind === filter.value) ?? [];
  const shown = takes.slice(-rows.value).reverse();

  // A take whose row has gone has no Stop button.
  const sound = playing.value?.name;
  const isOrphan = sound?.startsWith("take ") && !shown.some((take) => soundOf(take) === sound);
  useLayoutEffect(() => {
    if (isOrphan) stopPlaying();
  }, [isOrphan]);

  // Another tab may have added or deleted takes meanwhile.
  useEffect(() => {
    const refresh = () => setRevision((count) => count + 1);
    addEventListener("focus", refresh);
    return () => removeEventListener("focus", refresh);
  }, []);
  if (!all) return null;
  if (all.length === 0) return <Empty />;

  async function remove(take: PastTake) {
    if (!confirm(text.confirm(titleOf(take)))) return;
    await request(`/app/takes/${take.id}`, { method: "DELETE" }).catch((error: unknown) => {
      if (!(error instanceof Gone)) throw error;
    });
    setDeleted((ids) => [...ids, take.id]);
  }

  const exports = (
    <>
      <DownloadLink label="CSV" href="/app/takes.csv?details=true" fileName="solfa-takes.csv" />
      <DownloadLink label="JSON" href="/app/takes" fileName="solfa-takes.json" />
    </>
  );
  return (
    <>
      <Summary takes={all} />
      <Card
        title={text.chart}
        actions={<Segmented label={text.show} options={labelled(FILTERS, text)} {...bind(filter)} />}
      >
        <Chart takes={takes} />
      </Card>
      <Card title={text.history} actions={exports}>
        <table class="takes">
          <thead>
            <tr>
              <th>{text.what}</th>
              <th>{text.when}</th>
              <th>{text.accuracy}</th>
              <th>
                <span class="unseen">{text.actions}</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((take) => (
              <Row key={take.id} take={take} onDelete={() => attempt(() => remove(take))} />
            ))}
          </tbody>
        </table>
        {takes.length > rows.value && (
          <div>
            <Button label={text.more} onClick={() => (rows.value *= 2)} />
          </div>
        )}
      </Card>
    </>
  );
}

function Empty() {
  return (
    <div class="stage welcome">
      <Icon path={progress.icon} />
      <h2>{text.empty}</h2>
      <p class="hint">{text.emptyHint}</p>
      <a class="button primary" href="#sing">
        {text.begin}
      </a>
    </div>
  );
}

function Summary({ takes }: { takes: readonly PastTake[] }) {
  const recent = meanAccuracy(takes.slice(-RECENT_TAKES));
  const change = takes.length >= 2 * RECENT_TAKES ? recent - meanAccuracy(takes.slice(-2 * RECENT_TAKES, -RECENT_TAKES)) : null;
  const seconds = takes.reduce((sum, take) => sum + take.seconds, 0);
  return (
    <div class="stage summary">
      <dl class="facts">
        <Fact
          name={text.recent}
          value={recent.toFixed(0)}
          detail={change === null ? text.latest(Math.min(takes.length, RECENT_TAKES)) : text.change(signed(change))}
        />
        <Fact name={text.takes} value={String(takes.length)} />
        <Fact name={text.practised} value={`${Math.ceil(seconds / 60)} ${text.minutes}`} />
        <Fact name={text.streak} value={String(streakOf(takes))} />
      </dl>
    </div>
  );
}

function Row({ take, onDelete }: { take: PastTake; onDelete: () => void }) {
  const title = titleOf(take);
  return (
    <tr>
      <td>
        <b>{title}</b>
        <small>
          <KindMark kind={take.kind} /> {[text[take.kind], ...detailsOf(take), clock(take.seconds)].join(" · ")}
        </small>
      </td>
      <td>{new Date(take.time).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short" })}</td>
      <td class={gradeOf(take.accuracy)}>
        <b>{Math.round(take.accuracy)}</b>
        <span class="gauge">
          <i style={{ width: `${take.accuracy}%` }} />
        </span>
      </td>
      <td>
        {take.recorded && (
          <PlayButton look="bare" name={soundOf(take)} label={text.play(title)} sound={`/app/takes/${take.id}/audio`} />
        )}
        <Button look="bare" icon={ICONS.bin} label={text.remove(title)} onClick={onDelete} />
      </td>
    </tr>
  );
}
