import { useLayoutEffect, useState } from "preact/hooks";
import { translated } from "../../core/language";
import { report } from "../../core/problem";
import type { Room } from "../../shell/room";
import { ICONS } from "../../ui/Icon";
import { Session } from "./Session";
import { Shelf } from "./Shelf";
import { SongPage } from "./SongPage";

const text = translated({
  en: {
    title: "Songs",
    tagline: "Learn any recording: slow it, loop it, read its chords, and sing it without its singer.",
    all: "All songs",
  },
  zh: { title: "歌曲", tagline: "學會任何一首歌：放慢、循環、看和弦，再去掉原唱自己唱。", all: "所有歌曲" },
});

export const songs: Room = {
  id: "songs",
  formerId: "analyze",
  icon: ICONS.waveform,
  text,
  View: ({ path }) => (path ? <OpenSong key={path} id={path} /> : <Shelf />),
};

function OpenSong({ id }: { id: string }) {
  const [session, setSession] = useState<Session | null>(null);
  useLayoutEffect(() => {
    const left = new AbortController();
    const opening = Session.open(encodeURIComponent(id), left.signal);
    opening.then(setSession, report);
    return () => {
      left.abort();
      opening.then((opened) => opened.close()).catch(() => undefined);
    };
  }, []);

  const back = (
    <a class="back" href="#songs">
      <span aria-hidden="true">←</span> {text.all}
    </a>
  );
  return session ? <SongPage session={session} back={back} /> : back;
}
