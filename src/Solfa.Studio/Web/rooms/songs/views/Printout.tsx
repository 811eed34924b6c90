import "./Printout.css";
import { render } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { translated } from "../../../core/language";
import { chordName } from "../../../core/music";
import { attempt } from "../../../core/problem";
import { request } from "../../../core/server";
import { Button } from "../../../ui/controls";
import { diagramOf } from "../../../ui/ChordDiagram";
import { SONG_ICONS } from "../icons";
import { factsOf, sectionName } from "../names";
import type { Session } from "../Session";
import type { FoldedChart, Phrase } from "../song";
import { sheetOf } from "./Sheet";

const text = translated({
  en: {
    chart: "Print the chart",
    sheet: "Print the sheet music",
    last: "last time",
    order: "Order",
    variation: (english: string) => english,
  },
  zh: {
    chart: "列印和弦譜",
    sheet: "列印五線譜",
    last: "最後一次",
    order: "順序",
    variation: (english) =>
      english
        .replace(/^as (.*)/, (_, name: string) => `同${sectionName(name)}`)
        .replace(
          /^(.*) time, bars? ([\d–-]+)$/,
          (_, times: string, bars: string) => `第 ${times.match(/\d+/g)?.join("、") ?? ""} 次，第 ${bars} 小節`,
        ),
  },
});

/** The Print button. What it prints lies beside the app all along, so that the browser's own command prints the chart too. */
export function Printout({ session, prints }: { session: Session; prints: "chart" | "sheet" }) {
  const [chart, sheet] = useMemo(() => [paper("chart"), paper("sheet")] as const, []);
  useLayoutEffect(() => {
    document.body.append(chart, sheet);
    render(<PrintedChart session={session} />, chart);
    return () => {
      render(null, chart);
      chart.remove();
      sheet.remove();
    };
  }, [session]);
  useEffect(() => sheet.replaceChildren(), [prints, session.version.value]);

  async function print() {
    if (prints === "sheet") {
      const [{ Engraving }, musicXml] = await Promise.all([import("../../../ui/staff/engraving"), request(sheetOf(session))]);
      (await Engraving.load(sheet, await musicXml.text(), true)).draw();
    }

    window.print();
  }

  return <Button look="bare" icon={SONG_ICONS.print} label={text[prints]} onClick={() => attempt(print)} />;
}

const paper = (kind: string) =>
  Object.assign(document.createElement("div"), { className: `printout printed-${kind}`, inert: true });

/** Each section once, with repeat signs, under the song's order. */
function PrintedChart({ session }: { session: Session }) {
  const [song, { capo, instrument }] = [session.song.value, session.practice.value];
  const { chart } = song;
  const rows = chart.sections
    .flatMap(({ phrases, variations }) => [...phrases, ...variations])
    .reduce((sum, { bars }) => sum + Math.ceil(bars.length / 8), 0);
  return (
    <article style={{ "--rows": rows + chart.sections.length }}>
      <h1>{song.title}</h1>
      <p>{factsOf(song, capo)}</p>
      {chart.order.length > 1 && (
        <p>
          <b>{text.order}</b> {chart.order.map(({ section }) => sectionName(chart.sections[section]?.name ?? "")).join(" – ")}
        </p>
      )}
      {chart.sections.map(({ name, phrases, variations }, index) => (
        <section key={index}>
          {chart.sections.length > 1 && <h2>{sectionName(name)}</h2>}
          {phrases.map((phrase, at) => (
            <PrintedPhrase key={at} chart={chart} phrase={phrase} />
          ))}
          {variations.map(({ text: when, bars }) => (
            <PrintedBars key={when} chart={chart} numbers={bars} remark={text.variation(when)} />
          ))}
        </section>
      ))}
      {instrument !== "piano" && (
        <footer>
          {song.shapes.map(({ name }) => (
            <img key={name} src={diagramOf(name, instrument)} alt={chordName(name)} />
          ))}
        </footer>
      )}
    </article>
  );
}

function PrintedPhrase({ chart, phrase: { bars, times, last_ending } }: { chart: FoldedChart; phrase: Phrase }) {
  return (
    <>
      <PrintedBars chart={chart} numbers={bars} times={times} />
      {last_ending.length > 0 && <PrintedBars chart={chart} numbers={last_ending} remark={text.last} />}
    </>
  );
}

function PrintedBars({
  chart,
  numbers,
  times = 1,
  remark,
}: {
  chart: FoldedChart;
  numbers: readonly number[];
  times?: number;
  remark?: string;
}) {
  return (
    <ol class={times > 1 ? "repeated" : ""} data-remark={remark}>
      {numbers.map((number, index) => (
        <li key={number} data-times={times > 1 && index === numbers.length - 1 ? `×${times}` : undefined}>
          {chart.bars
            .find((bar) => bar.number === number)
            ?.pulses.map((names, pulse) => (
              <span key={pulse}>{names.map(chordName).join(" ")}</span>
            ))}
        </li>
      ))}
    </ol>
  );
}
