import { useState } from "preact/hooks";
import { keyName } from "../../../core/music";
import { Button, Select, Switch } from "../../../ui/controls";
import { beatOf } from "./ChordTools";
import type { Editor } from "./Editor";
import { Nudge } from "./Nudge";
import { text } from "./text";

const METERS = ["2/4", "3/4", "4/4", "5/4", "7/4", "6/8", "9/8", "12/8"];
const KEYS = [
  ..."C Db D Eb E F F# Gb G Ab A Bb B".split(" ").map((tonic) => `${tonic} major`),
  ..."C C# D Eb E F F# G G# A Bb B".split(" ").map((tonic) => `${tonic} minor`),
];
const TEMPO = { least: 20, most: 400 };

/** Choices that include the one that holds now. */
const including = (usual: readonly string[], current: string) => (usual.includes(current) ? usual : [current, ...usual]);

export function SongTools({ editor }: { editor: Editor }) {
  const { session } = editor;
  const [isFromHere, setFromHere] = useState(false);
  const { bars, tempo, meter, key } = session.song.value;
  const bar = bars[session.bar.value];
  const shownKey = (isFromHere ? bar?.key : key) ?? "";

  // A pickup's own beats do not start on its bar line, so a shift is measured in a whole bar.
  const { pulses = [] } = bars.slice(session.bar.value).find((each) => each.pulses.length === each.fullPulses) ?? {};
  const startBarAt = (time: number | undefined, keeps_earlier_bars = false) =>
    time === undefined ? undefined : () => editor.correct({ type: "bar-line", start: time, keeps_earlier_bars });
  const beat = beatOf(session);
  const startBarHere = startBarAt(beat.index > 0 ? beat.start : undefined, true);
  const setTempo = (value: number) => editor.correct({ type: "tempo", tempo: value });

  return (
    <details>
      <summary>{text.song}</summary>
      <Nudge
        label={text.barLines}
        back={[text.linesEarlier, startBarAt(pulses.at(-1))]}
        on={[text.linesLater, startBarAt(pulses[1])]}
      />
      {startBarHere && <Button label={text.barHere} onClick={startBarHere} />}
      {tempo !== null && (
        <div class="nudge">
          <span>{text.tempo}</span>
          {tempo / 2 >= TEMPO.least && <Button label={text.halve} onClick={() => setTempo(tempo / 2)} />}
          {tempo * 2 <= TEMPO.most && <Button label={text.double} onClick={() => setTempo(tempo * 2)} />}
        </div>
      )}
      <Select
        label={text.meter}
        value={meter}
        options={including(METERS, meter).map((each) => [each, each])}
        onChange={(chosen) => editor.correct({ type: "meter", meter: chosen })}
      />
      <Select
        label={text.key}
        value={shownKey}
        options={including(KEYS, shownKey).map((each) => [each, each && keyName(each)])}
        onChange={(chosen) => editor.correct({ type: "key", key: chosen, start: isFromHere ? (bar?.start ?? 0) : 0 })}
      />
      <Switch label={text.keyHere} value={isFromHere} onChange={setFromHere} />
    </details>
  );
}
