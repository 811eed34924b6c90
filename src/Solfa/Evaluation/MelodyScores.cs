namespace Solfa;

/// <summary>The five MIREX measures of a pitch line, each from 0 to 1, by the conventions of mir_eval.</summary>
/// <param name="Recall">The voiced frames that were called voiced.</param>
/// <param name="FalseAlarm">The unvoiced frames that were called voiced.</param>
/// <param name="RawPitch">The voiced frames whose estimate or guess is within 50 cents.</param>
/// <param name="RawChroma">The same, in any octave.</param>
/// <param name="Overall">The frames with both the right voicing and, if voiced, the right pitch.</param>
public sealed record MelodyScores(double Recall, double FalseAlarm, double RawPitch, double RawChroma, double Overall)
{
    private const double ToleranceCents = 50;
    private const double OctaveCents = 1200;

    // Times that differ only by the rounding of their last digits are the same time.
    private const int TimeDecimals = 10;

    /// <summary>Scores an estimate at the times of its reference.</summary>
    public static MelodyScores Of(PitchSeries reference, PitchSeries estimate)
    {
        (reference, estimate) = (StartAtZero(reference), StartAtZero(estimate));
        double voiced = 0, recalled = 0, falseAlarms = 0, rightPitches = 0, rightChromas = 0, rightFrames = 0;
        IEnumerable<(bool IsVoiced, double Cents)> answers = Resample(estimate, [.. reference.Seconds]);
        foreach ((double hertz, (bool isCalledVoiced, double cents)) in reference.Hertz.Zip(answers))
        {
            if (hertz <= 0)
            {
                falseAlarms += isCalledVoiced ? 1 : 0;
                rightFrames += isCalledVoiced ? 0 : 1;
                continue;
            }

            double error = Math.Abs(CentsOf(hertz) - cents);
            voiced++;
            recalled += isCalledVoiced ? 1 : 0;
            rightPitches += error < ToleranceCents ? 1 : 0;
            rightChromas += Math.Abs(Math.IEEERemainder(error, OctaveCents)) < ToleranceCents ? 1 : 0;
            rightFrames += isCalledVoiced && error < ToleranceCents ? 1 : 0;
        }

        int frames = reference.Hertz.Count;
        return new MelodyScores(
            voiced == 0 ? 1 : recalled / voiced,
            falseAlarms / Math.Max(1, frames - voiced),
            rightPitches / Math.Max(1, voiced),
            rightChromas / Math.Max(1, voiced),
            rightFrames / frames);
    }

    private static double CentsOf(double hertz) => hertz == 0 ? double.NaN : OctaveCents * Math.Log2(Math.Abs(hertz) / 10);

    private static PitchSeries StartAtZero(PitchSeries series) => series.Seconds switch
    {
        [] => new PitchSeries([0], [0]),
        [> 0, ..] => new PitchSeries([0, .. series.Seconds], [series.Hertz[0], .. series.Hertz]),
        _ => series,
    };

    /// <summary>
    /// Voicing holds from one frame to the next, and pitch is interpolated. Past the estimate's end, only the last time is
    /// unvoiced.
    /// </summary>
    private static IEnumerable<(bool IsVoiced, double Cents)> Resample(PitchSeries series, double[] times)
    {
        double[] own = [.. series.Seconds], grid = IsSameGrid(own, times) ? times : own;
        double[] known = Array.ConvertAll(grid, seconds => Math.Round(seconds, TimeDecimals));
        for (int index = 0, before = 0; index < times.Length; index++)
        {
            double seconds = Math.Round(times[index], TimeDecimals);
            while (before + 1 < known.Length && known[before + 1] <= seconds)
            {
                before++;
            }

            bool isLastAndPastEnd = index == times.Length - 1 && seconds > known[^1];
            double hertz = isLastAndPastEnd ? 0 : series.Hertz[before];
            double cents = CentsOf(hertz);
            if (before + 1 < known.Length && series.Hertz[before + 1] != 0)
            {
                double rise = CentsOf(series.Hertz[before + 1]) - cents;
                cents += rise * (seconds - known[before]) / (known[before + 1] - known[before]);
            }

            yield return (hertz > 0, cents);
        }
    }

    /// <summary>The tolerances are those of NumPy's allclose, which mir_eval uses.</summary>
    private static bool IsSameGrid(double[] times, double[] otherTimes) => times.Length == otherTimes.Length
        && times.Zip(otherTimes).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-8 + (1e-5 * pair.Second));
}
