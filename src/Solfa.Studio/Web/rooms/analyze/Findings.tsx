import type { ComponentChildren } from "preact";
import { clock, signed } from "../../core/language";
import { keyName, pitchName } from "../../core/music";
import { ChordDiagram } from "../../ui/ChordDiagram";
import { Card, DownloadLink, Fact, Warnings } from "../../ui/controls";
import { fileOf, type Analysis, type Classification } from "./analysis";
import { labelName, text } from "./text";

const SHOWN_CHORDS = 16;
const SHOWN_LABELS = 4;

const EXPORTS = [
  ["report", "HTML", "html"],
  ["sheet", "MusicXML", "musicxml"],
  ["notes", "MIDI", "mid"],
  ["notes", "CSV", "csv"],
  ["chords", "ChordPro", "cho"],
  ["chords", ".lab", "lab"],
  ["everything", "JSON", "json"],
] as const;

const percent = (share: number) => `${Math.round(100 * share)}%`;

const certainty = ({ label, scores }: Classification) => (label === null ? undefined : percent(scores[label] ?? 0));

export function Summary({ song, actions }: { song: Analysis; actions: ComponentChildren }) {
  const { key, tempo, beats_per_bar: meter, instrument, genre } = song;
  return (
    <Card title={song.title} actions={actions}>
      <dl class="facts">
        <Fact name={text.key} value={key ? keyName(key) : text.none} />
        <Fact
          name={text.tempo}
          value={tempo ? `${Math.round(tempo)} bpm` : text.none}
          detail={meter ? text.beatsPerBar(meter) : undefined}
        />
        <Fact
          name={text.tuning}
          value={key ? `${Math.round(song.tuning)} Hz` : text.none}
          detail={key ? pitchName(69) : undefined}
        />
        <Fact
          name={text.instrument}
          value={instrument.label ? labelName(instrument.label) : song.spectrum ? text.notSolo : text.none}
          detail={instrument.label && instrument.unsure ? text.unsure : certainty(instrument)}
        />
        <Fact name={text.genre} value={genre.label ? labelName(genre.label) : text.none} detail={certainty(genre)} />
        <Fact name={text.length} value={clock(song.duration)} />
      </dl>
      <Warnings sentences={song.warnings} />
    </Card>
  );
}

export function Details({ song }: { song: Analysis }) {
  const chords = [...new Set(song.chords.filter(({ label }) => label !== "N").map(({ name }) => name))].slice(0, SHOWN_CHORDS);
  return (
    <>
      {chords.length > 0 && (
        <Card title={text.chords}>
          <div class="song-chords">
            {chords.map((name) => (
              <ChordDiagram key={name} name={name} />
            ))}
          </div>
        </Card>
      )}
      <div class="columns">
        {song.spectrum && <Timbre spectrum={song.spectrum} />}
        {song.genre.label && <Likeliest title={text.genre} scores={song.genre.scores} />}
      </div>
      <Card title={text.exports}>
        <div class="row">
          {EXPORTS.map(([what, format, extension]) => (
            <DownloadLink
              key={extension}
              label={`${text[what]} · ${format}`}
              href={fileOf(song, `export.${extension}`)}
              fileName={`${song.title}.${extension}`}
            />
          ))}
        </div>
      </Card>
    </>
  );
}

function Timbre({ spectrum }: { spectrum: NonNullable<Analysis["spectrum"]> }) {
  return (
    <Card title={text.timbre}>
      <dl class="facts">
        <Fact name={text.brightness} value={`${spectrum.centroid_hz.mean} Hz`} detail={text.centroid} />
        <Fact name={text.bandwidth} value={`${spectrum.bandwidth_hz.mean} Hz`} />
        <Fact name={text.rollOff} value={`${spectrum.rolloff_hz.mean} Hz`} />
        <Fact name={text.crossings} value={String(spectrum.zero_crossings_per_second.mean)} detail={text.perSecond} />
        <Fact name={text.level} value={`${signed(spectrum.level_db.mean)} dB`} />
      </dl>
    </Card>
  );
}

function Likeliest({ title, scores }: { title: string; scores: Classification["scores"] }) {
  return (
    <Card title={title}>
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
    </Card>
  );
}
