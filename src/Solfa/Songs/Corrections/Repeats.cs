namespace Solfa;

/// <summary>Finds the same place in the other sections that share a label.</summary>
internal static class Repeats
{
    public static IEnumerable<PassageCorrection> Of(PassageCorrection correction, Score score)
    {
        double middle = (correction.StartSeconds + correction.EndSeconds) / 2;
        if (score.Sections.LastOrDefault(section => section.StartSeconds <= middle) is not { } home)
        {
            return [];
        }

        return
            from repeat in score.Sections
            where repeat != home && repeat.Label == home.Label
            let beats = FirstDownbeat(repeat) - FirstDownbeat(home)
            let start = Math.Max(0, score.SecondsAt(score.BeatAt(correction.StartSeconds) + beats))
            let end = score.SecondsAt(score.BeatAt(correction.EndSeconds) + beats)
            where end > start && (start + end) / 2 < repeat.EndSeconds
            select correction with { StartSeconds = start, EndSeconds = end };

        // The first section takes in the silence and the pickup before the music.
        double FirstDownbeat(ScoreSection section)
        {
            double firstChord = score.Chords.Count > 0 ? score.Chords[0].StartBeat : 0;
            IEnumerable<Bar> bars = score.Bars.Take((section.FirstBar - 1)..section.LastBar);
            Bar? opening = bars.FirstOrDefault(
                bar => bar.PrintedNumber > 0 && bar.StartBeat + (bar.DurationBeats / 2) > firstChord);
            return (opening ?? bars.First()).StartBeat;
        }
    }
}
