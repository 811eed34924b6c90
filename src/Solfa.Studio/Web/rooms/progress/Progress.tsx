import "./Progress.css";
import { useState } from "preact/hooks";
import { clock, locale, signed } from "../../core/language";
import { attempt } from "../../core/problem";
import { request } from "../../core/server";
import { useFetched } from "../../core/useFetched";
import type { Room } from "../../shell/room";
import { Button, Card, DownloadLink, Fact, labelled, Segmented } from "../../ui/controls";
import { Icon, ICONS } from "../../ui/Icon";
import { gradeOf } from "../../ui/Marks";
import { PlayButton } from "../../ui/takeButtons";
import { Chart, KindMark } from "./Chart";
import { KINDS, meanAccuracy, streakOf, text, titleOf, type PastTake } from "./takes";

const RECENT_TAKES = 10;
const PAGE_ROWS = 15;
const FILTERS = ["all", ...KINDS] as const;

export const progress: Room = { id: "progress", icon: "M4 4v16h16M8 15l4-4.5 3 2.5 5-6", text, View: Progress };

function Progress() {
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>("all");
  const [rows, setRows] = useState(PAGE_ROWS);
  const [deleted, setDeleted] = useState<readonly number[]>([]);
  const all = useFetched<{ takes: PastTake[] }>("/app/takes").value?.takes.filter(({ id }) => !deleted.includes(id));
  if (!all) return null;
  if (all.length === 0) return <Empty />;

  async function remove(take: PastTake) {
    if (!confirm(text.confirm(titleOf(take)))) return;
    await request(`/app/takes/${take.id}`, { method: "DELETE" });
    setDeleted((ids) => [...ids, take.id]);
  }

  const takes = all.filter(({ kind }) => filter === "all" || kind === filter);
  const exports = (
    <>
      <DownloadLink label="CSV" href="/app/takes.csv" fileName="solfa-takes.csv" />
      <DownloadLink label="JSON" href="/app/takes" fileName="solfa-takes.json" />
    </>
  );
  return (
    <>
      <Summary takes={all} />
      <Card
        title={text.chart}
        actions={<Segmented label={text.show} options={labelled(FILTERS, text)} value={filter} onChange={setFilter} />}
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
            {takes
              .slice(-rows)
              .reverse()
              .map((take) => (
                <Row key={take.id} take={take} onDelete={() => attempt(() => remove(take))} />
              ))}
          </tbody>
        </table>
        {takes.length > rows && (
          <div>
            <Button label={text.more} onClick={() => setRows(2 * rows)} />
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
          <KindMark kind={take.kind} /> {text[take.kind]} · {clock(take.seconds)}
        </small>
      </td>
      <td>
        {new Date(take.time).toLocaleString(locale(), { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" })}
      </td>
      <td class={gradeOf(take.accuracy)}>
        <b>{Math.round(take.accuracy)}</b>
        <span class="gauge">
          <i style={{ width: `${take.accuracy}%` }} />
        </span>
      </td>
      <td>
        {take.recorded && (
          <PlayButton look="bare" name={`take ${take.id}`} label={text.play(title)} sound={`/app/takes/${take.id}/audio`} />
        )}
        <Button look="bare" icon={ICONS.bin} label={text.remove(title)} onClick={onDelete} />
      </td>
    </tr>
  );
}
