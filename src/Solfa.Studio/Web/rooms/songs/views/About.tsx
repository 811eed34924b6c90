import { useState } from "preact/hooks";
import { labelName } from "../../../core/labels";
import { clock, signed } from "../../../core/language";
import { keyName, pitchName } from "../../../core/music";
import { attempt } from "../../../core/problem";
import { postWithProgress } from "../../../core/server";
import { Button, Fact, Warnings } from "../../../ui/controls";
import type { Session } from "../Session";
import { routeOf } from "../song";
import { text } from "./aboutText";
import { useFindings, type Classification, type Findings } from "./findings";

const SHOWN_LABELS = 4;

const percent = (share: number) => `${Math.round(100 * share)}%`;

const certainty = (guess?: Classification) => (guess?.label ? percent(guess.scores[guess.label] ?? 0) : undefined);

/** What else was heard in the song. */
export function About({ session }: { session: Session }) {
  const { key, tempo, meter, tuning, duration, hasSound } = session.song.value;
  const { instrument, genre, spectrum, warnings } = useFindings(session) ?? {};
  return (
    <div class="about">
      <dl class="facts">
        <Fact name={text.key} value={key ? keyName(key) : text.none} />
        <Fact name={text.tempo} value={tempo ? `${Math.round(tempo)} bpm` : text.none} detail={tempo ? meter : undefined} />
        <Fact name={text.tuning} value={key ? `${Math.round(tuning)} Hz` : text.none} detail={key ? pitchName(69) : undefined} />
        <Fact
          name={text.instrument}
          value={instrument?.label ? labelName(instrument.label) : spectrum ? text.notSolo : text.none}
          detail={instrument?.label && instrument.unsure ? text.unsure : certainty(instrument)}
        />
        <Fact name={text.genre} value={genre?.label ? labelName(genre.label) : text.none} detail={certainty(genre)} />
        <Fact name={text.length} value={clock(duration)} />
      </dl>
      <Warnings sentences={warnings} />
      {spectrum && <Timbre spectrum={spectrum} />}
      {genre?.label && <Likeliest title={text.genre} scores={genre.scores} />}
      {hasSound && <ListenAgain session={session} />}
    </div>
  );
}

function ListenAgain({ session }: { session: Session }) {
  const [share, setShare] = useState<number | null>(null);
  async function listen(polyphonic: boolean) {
    setShare(0);
    await postWithProgress(routeOf(session.id, "/analysis", { polyphonic }), new Blob(), setShare).finally(() => setShare(null));
    await session.refresh();
  }

  return (
    <div>
      <div class="row">
        <Button label={text.again} disabled={share !== null} onClick={() => attempt(() => listen(false))} />
        <Button label={text.everyNote} disabled={share !== null} onClick={() => attempt(() => listen(true))} />
      </div>
      {share === null ? <p class="hint">{text.againHint}</p> : <progress aria-label={text.again} value={share} />}
    </div>
  );
}

function Timbre({ spectrum }: { spectrum: NonNullable<Findings["spectrum"]> }) {
  return (
    <div>
      <h2>{text.timbre}</h2>
      <dl class="facts">
        <Fact name={text.brightness} value={`${spectrum.centroid_hz.mean} Hz`} detail={text.centroid} />
        <Fact name={text.bandwidth} value={`${spectrum.bandwidth_hz.mean} Hz`} />
        <Fact name={text.rollOff} value={`${spectrum.rolloff_hz.mean} Hz`} />
        <Fact name={text.crossings} value={String(spectrum.zero_crossings_per_second.mean)} detail={text.perSecond} />
        <Fact name={text.level} value={`${signed(spectrum.level_db.mean)} dB`} />
      </dl>
    </div>
  );
}

function Likeliest({ title, scores }: { title: string; scores: Classification["scores"] }) {
  return (
    <div>
      <h2>{title}</h2>
      <ul class="likeliest">
        {Object.entries(scores)
          .sort(([, a], [, b]) => b - a)
          .slice(0, SHOWN_LABELS)
          .map(([label, share]) => (
            <li key={label}>
              {labelName(label)}
              <span class="gauge">
                <i style={{ width: percent(share) }} />
              </span>
              <b>{percent(share)}</b>
            </li>
          ))}
      </ul>
    </div>
  );
}
