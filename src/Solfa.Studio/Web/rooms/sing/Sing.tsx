import "./Sing.css";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { audio, playing, positionOf, stopPlaying } from "../../audio/player";
import { useTake } from "../../audio/useTake";
import { Gone, report } from "../../core/problem";
import { address } from "../../core/server";
import { settings } from "../../core/settings";
import { useFetched } from "../../core/useFetched";
import type { Room } from "../../shell/room";
import { Reason, Warnings } from "../../ui/controls";
import { CountIn } from "../../ui/CountIn";
import { PlayButton, TakeButton } from "../../ui/takeButtons";
import { useSampled } from "../../ui/useSampled";
import { choices, excerpt, forgetTune, openingShare, restoreTune, wholeScore } from "./choices";
import { Controls, TunePicker } from "./Controls";
import { Lane } from "./Lane";
import { perform, result, rounds, roundStart } from "./performance";
import { Review } from "./Review";
import { indexAt, type Score } from "./score";
import { text } from "./text";
import { TuneStaff } from "./TuneStaff";

export const sing: Room = {
  id: "sing",
  icon: "M9 17.5V6l10-2v11.5M9 17.5a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0Zm10-2a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0Z",
  text,
  View: Sing,
};

/** The time in the score, while it is sung or listened to. */
const position = () => (roundStart.value === null ? positionOf("preview") : audio().currentTime - roundStart.value);

const recentMarks = () =>
  rounds.value
    .slice(-5)
    .map(({ marks }) => Math.round(marks.accuracy))
    .join(" · ");

function Sing() {
  const take = useTake();
  const [revision, setRevision] = useState(0);
  const whole = useFetched<Score>(address("/app/score", wholeScore.value), { revision, showsFailure: true });
  const chosen = useFetched<Score>(address("/app/score", excerpt.value), { revision, showsFailure: true });
  const { value: score, isCurrent, failure } = chosen;

  // A restarted server has lost its dropped tunes.
  useEffect(() => {
    if (!(failure instanceof Gone)) return;
    const id = choices.tune.value;
    restoreTune(id).then((isBack) => {
      if (isBack) {
        setRevision((count) => count + 1);
      } else {
        forgetTune(id);
        report(failure);
      }
    }, report);
  }, [failure]);

  const isBusy = take.phase !== "idle";
  const isOpening = openingShare.value !== null;
  const isSettled = isCurrent && !isOpening;
  const isPlaying = roundStart.value !== null || playing.value?.name === "preview";
  const current = useSampled(() => indexAt(score?.notes ?? [], position()), isPlaying);
  useLayoutEffect(stopPlaying, [excerpt.value]);
  if (result.value && !isBusy) return <Review key={result.value} take={result.value} />;

  const obstacle = isBusy
    ? text.busy
    : (failure?.words() ?? (isOpening ? text.loading : score?.notes.length === 0 && text.noNotes));
  const preview = address("/app/score/audio", {
    ...excerpt.value,
    metronome: choices.metronome.value,
    a4: settings.a4Hertz.value,
  });
  return (
    <>
      <section class="stage sing" aria-label={text.title}>
        <div class="card-head">
          <TunePicker score={whole.value} disabled={isBusy || isOpening} />
          <div class="row">
            {isBusy && rounds.value.length > 0 && (
              <p role="status">
                {text.passes}: <b>{recentMarks()}</b>
              </p>
            )}
            <PlayButton name="preview" label={text.listen} sound={preview} disabled={isBusy || !isSettled} />
            {score && (
              <TakeButton
                label={text.sing}
                take={take}
                run={(stop) => perform(score, stop)}
                disabled={!isSettled || score.notes.length === 0}
              />
            )}
          </div>
        </div>
        {score && <Lane score={score} position={position} isPlaying={isPlaying} />}
        <Reason>{obstacle}</Reason>
        {score && <CountIn firstBar={roundStart.value} seconds={score.countIn} pulseSeconds={score.pulse} />}
      </section>
      {score && (
        <div class="card">
          <TuneStaff score={score} source={excerpt.value} current={current} />
          <Warnings sentences={score.warnings} />
        </div>
      )}
      {whole.value && score && (
        <div class="card">
          <Controls bars={whole.value.printedBars} score={score} isCurrent={isCurrent} disabled={isBusy} />
        </div>
      )}
    </>
  );
}
