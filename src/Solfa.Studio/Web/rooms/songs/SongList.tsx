import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { clock, counted, translated } from "../../core/language";
import { keyName } from "../../core/music";
import { attempt } from "../../core/problem";
import { request } from "../../core/server";
import { Button, Card } from "../../ui/controls";
import { Icon, ICONS } from "../../ui/Icon";
import { pageOf, routeOf } from "./song";

const text = translated({
  en: {
    title: "Your songs",
    search: "Search songs",
    none: (words: string) => `No song matches “${words}”.`,
    space: (count: number, size: string, folder: string) => `${counted(count, "song")}, taking ${size} in ${folder}`,
    export: (title: string) => `Export “${title}”`,
    remove: (title: string) => `Delete “${title}”`,
    sure: "Delete it, with its sound and corrections?",
    yes: "Delete",
    no: "Keep",
    silent: "no recording",
    damaged: "cannot be read",
  },
  zh: {
    title: "你的歌曲",
    search: "搜尋歌曲",
    none: (words) => `沒有符合「${words}」的歌曲。`,
    space: (count, size, folder) => `共 ${count} 首，佔用 ${size}，位於 ${folder}`,
    export: (title) => `匯出「${title}」`,
    remove: (title) => `刪除「${title}」`,
    sure: "要連同聲音與修正一起刪除嗎？",
    yes: "刪除",
    no: "保留",
    silent: "沒有錄音",
    damaged: "無法讀取",
  },
});

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly key: string | null;
  readonly tempo: number | null;
  /** Null for a song whose file is damaged. */
  readonly duration: number | null;
  readonly hasSound: boolean;
  readonly bytes: number;
}

export interface Shelved {
  readonly folder: string;
  /** The last used first. */
  readonly songs: readonly Entry[];
}

const search = signal("");

const size = (bytes: number) =>
  bytes < 1e9 ? `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;

/** Without case, accents or full-width forms. */
const plain = (words: string) => words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function SongList({ shelved: { songs, folder }, onChange }: { shelved: Shelved; onChange: () => void }) {
  const words = plain(search.value).split(/\s+/);
  const found = songs.filter(({ title }) => words.every((word) => plain(title).includes(word)));
  const bytes = songs.reduce((sum, song) => sum + song.bytes, 0);
  const searchField = (
    <input
      type="text"
      role="searchbox"
      aria-label={text.search}
      placeholder={text.search}
      value={search.value}
      onInput={(event) => (search.value = event.currentTarget.value)}
    />
  );
  return (
    <Card title={text.title} actions={searchField}>
      <ul class="song-list">
        {found.map((song) => (
          <Row key={song.id} song={song} onChange={onChange} />
        ))}
      </ul>
      <p class="hint space" role="status">
        {found.length === 0 ? text.none(search.value) : text.space(songs.length, size(bytes), folder)}
      </p>
    </Card>
  );
}

function Row({ song: { id, title, key, tempo, duration, hasSound, bytes }, onChange }: { song: Entry; onChange: () => void }) {
  const [isAsking, setAsking] = useState(false);
  const remove = () => attempt(() => request(routeOf(id), { method: "DELETE" }).finally(onChange));
  const facts = [
    key && keyName(key),
    tempo && `${Math.round(tempo)} bpm`,
    duration === null ? text.damaged : clock(duration),
    hasSound ? size(bytes) : text.silent,
  ];
  return (
    <li>
      <a href={pageOf(id)}>
        <b>{title}</b> <small>{facts.filter(Boolean).join(" · ")}</small>
      </a>
      <div class="row">
        {isAsking && <span role="alert">{text.sure}</span>}
        {!isAsking && (
          <a class="button bare" href={routeOf(id, "/bundle")} download={`${title}.zip`} title={text.export(title)}>
            <Icon path={ICONS.download} />
            <span class="unseen">{text.export(title)}</span>
          </a>
        )}
        <Button
          look={isAsking ? "plain" : "bare"}
          icon={isAsking ? undefined : ICONS.bin}
          label={isAsking ? text.no : text.remove(title)}
          onClick={() => setAsking(!isAsking)}
        />
        {isAsking && <Button look="danger" label={text.yes} onClick={remove} />}
      </div>
    </li>
  );
}
