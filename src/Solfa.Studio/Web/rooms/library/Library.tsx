import "./Library.css";
import type { ComponentChildren } from "preact";
import { useState, type StateUpdater } from "preact/hooks";
import { attempt } from "../../core/problem";
import { address, post, request, type Parameters } from "../../core/server";
import { useFetched } from "../../core/useFetched";
import type { Room } from "../../shell/room";
import { Button, Card, DownloadLink } from "../../ui/controls";
import { FileButton } from "../../ui/files";
import { labelName } from "../../core/labels";
import { addSong } from "../songs/adding";
import { Filters, NO_FILTER, parametersOf, type Filter } from "./Filters";
import { Folders } from "./Folders";
import { text } from "./text";
import { TRACKS, type Overview, type Page, type Track } from "./tracks";
import { TrackTable } from "./TrackTable";
import { useIndexing } from "./useIndexing";
import { usePlayer } from "./usePlayer";

interface Search {
  readonly filter: Filter;
  readonly page: number;
  /** The track or the file that the results should sound like, and the search to go back to. */
  readonly example?: { readonly title: string; readonly parameters: Parameters; readonly before: Search };
}

export const library: Room = { id: "library", icon: "M4.5 4v16M9.5 4v16M14 5l5.5 14.5", text, View: Library };

function Library() {
  const run = useIndexing();
  const overview = useFetched<Overview>(address("/app/library", { revision: run.revision })).value;
  if (!overview) return null;

  const folders = <Folders overview={overview} run={run} />;
  return overview.genres.length === 0 ? folders : <Browser overview={overview} revision={run.revision} folders={folders} />;
}

interface BrowserProps {
  overview: Overview;
  revision: string;
  folders: ComponentChildren;
}

function Browser({ overview, revision, folders }: BrowserProps) {
  const [search, setSearch] = useState<Search>({ filter: NO_FILTER, page: 0 });
  const [isListening, setListening] = useState(false);
  const player = usePlayer();
  const { example } = search;
  const parameters = { ...parametersOf(search.filter), ...example?.parameters };
  const { value: page, isCurrent } = useFetched<Page>(address(TRACKS, { ...parameters, page: search.page, revision }));
  const genres = overview.genres.flatMap(({ genre, tracks }) => (genre === null ? [] : [{ genre, tracks }]));

  function go(next: StateUpdater<Search>) {
    setSearch(next);
    scrollTo(0, 0);
  }

  /** The search to go back to is taken as it is then, since the user may have typed on while a file was listened to. */
  function findLike(title: string, like: Parameters) {
    go((last) => ({ filter: NO_FILTER, page: 0, example: { title, parameters: like, before: last.example?.before ?? last } }));
  }

  async function findLikeFile(file: File) {
    setListening(true);
    findLike(file.name, await post<Parameters>("/app/library/examples", file).finally(() => setListening(false)));
  }

  const actions = (
    <>
      {example && <Button label={text.back} onClick={() => go(example.before)} />}
      <DownloadLink label={text.playlist} href={address(`${TRACKS}.m3u`, parameters)} fileName="tracks.m3u" />
      <DownloadLink label="M3U8" href={address(`${TRACKS}.m3u8`, parameters)} fileName="tracks.m3u8" />
      <DownloadLink label="CSV" href={address(`${TRACKS}.csv`, parameters)} fileName="tracks.csv" />
    </>
  );
  const upload = (
    <FileButton
      label={isListening ? text.listening : text.fromFile}
      dropLabel={text.drop}
      disabled={isListening}
      onFile={(file) => attempt(() => findLikeFile(file))}
    />
  );
  return (
    <>
      {folders}
      <Card title={text.search} actions={upload}>
        <Filters
          genres={genres.map(({ genre }) => genre)}
          filter={search.filter}
          onChange={(filter) => setSearch({ ...search, filter, page: 0 })}
        />
        {overview.outdated && <p class="hint">{text.outdated}</p>}
      </Card>
      {page && (
        <Card title={example ? text.like(example.title) : text.count(page.total)} actions={actions}>
          <p class="unseen" role="status">
            {isCurrent && text.count(page.total)}
          </p>
          {page.total === 0 ? (
            <p class="hint">{text.none}</p>
          ) : (
            <TrackTable
              tracks={page.tracks}
              soundingId={player.soundingId}
              onPlay={(track) => player.toggle(track, page.tracks)}
              onLike={({ title, id }) => findLike(title, { like: id })}
              onLearn={(track) => attempt(() => learn(track))}
            />
          )}
          <Pager
            page={search.page}
            pages={Math.ceil(page.total / page.page_tracks)}
            onTurn={(to) => go({ ...search, page: to })}
          />
        </Card>
      )}
      <Card title={text.playlists}>
        <div class="row">
          {genres.map(({ genre, tracks }) => (
            <DownloadLink
              key={genre}
              label={`${labelName(genre)} · ${tracks}`}
              href={address(`${TRACKS}.m3u`, { genre, guessed: true })}
              fileName={`${genre}.m3u`}
            />
          ))}
        </div>
      </Card>
      {player.bar}
    </>
  );
}

/** Takes a track to the Songs room. Part of an album comes as WAV. */
function learn({ id, title, file, start }: Track) {
  const audio = request(`${TRACKS}/${id}/audio`).then((response) => response.blob());
  return addSong(audio, title.replace(/[\\/]/g, "-") + (start === null ? file.slice(file.lastIndexOf(".")) : ".wav"));
}

function Pager({ page, pages, onTurn }: { page: number; pages: number; onTurn: (page: number) => void }) {
  return pages <= 1 ? null : (
    <div class="row library-pager">
      <Button label={text.previous} disabled={page === 0} onClick={() => onTurn(page - 1)} />
      <span class="hint">{text.page(page + 1, pages)}</span>
      <Button label={text.next} disabled={page + 1 >= pages} onClick={() => onTurn(page + 1)} />
    </div>
  );
}
