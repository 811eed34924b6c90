import { useMemo } from "preact/hooks";
import { translated } from "../../../core/language";
import { Staff } from "../../../ui/staff/Staff";
import { useMusicXml } from "../../../ui/staff/useMusicXml";
import type { Session } from "../Session";
import { routeOf } from "../song";

const text = translated({ en: { sheet: "Sheet music" }, zh: { sheet: "五線譜" } });

export const sheetOf = ({ id, version }: Session) => routeOf(id, "/exports/song.musicxml", { version: version.value });

/** The very MusicXML that is exported. A click on a note or a bar moves the player there. */
export function Sheet({ session }: { session: Session }) {
  const { notes, bars } = session.song.value;
  const looks = useMemo(() => notes.map(({ unsure, sung }) => (unsure ? "unsure" : sung ? "" : "played")), [notes]);
  return (
    <Staff
      label={text.sheet}
      musicXml={useMusicXml(sheetOf(session))}
      note={session.note.value}
      bar={session.bar.value}
      looks={looks}
      onPickNote={(note) => session.pickNote(note)}
      onPickBar={(bar) => session.seek(bars[bar]?.start ?? 0)}
    />
  );
}
