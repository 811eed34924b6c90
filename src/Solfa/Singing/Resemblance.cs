using System.Numerics.Tensors;

namespace Solfa;

/// <summary>How like the tune a free take is as a whole, however far out its single notes are.</summary>
internal static class Resemblance
{
    private const double SlackSeconds = 0.08;
    private const double WorstLogRatio = 0.7;
    private const double WorstSemitones = 2;

    // Untrained singers narrow all their intervals, by up to this much.
    private const double NarrowestScale = 0.6;
    private const double WidestScale = 1.1;

    /// <summary>How far the times from note to note are from the written ones, tempo apart, as a mean log ratio.</summary>
    public static double RhythmError((SungNote From, SungNote To)[] steps, SingingLine line)
    {
        double[] ratios = Array.ConvertAll(steps, step => Math.Log(
            (step.To.Sung!.Value.StartSeconds - step.From.Sung!.Value.StartSeconds + SlackSeconds)
            / (line.SecondsBetween(step.From.Written, step.To.Written) + SlackSeconds)));
        double usual = Contour.Median(ratios);
        return ratios.Select(ratio => Math.Min(WorstLogRatio, Math.Abs(ratio - usual))).DefaultIfEmpty().Average();
    }

    /// <summary>How far the intervals are from the written ones, in semitones, allowing for all being too narrow.</summary>
    public static double IntervalError((SungNote From, SungNote To)[] steps)
    {
        double[] written = Array.ConvertAll(steps, step => step.To.Written.Pitch.Midi - step.From.Written.Pitch.Midi);
        double[] sung = [.. steps.Zip(written, (step, interval) =>
            interval + Math.IEEERemainder(step.To.Sung!.Value.Pitch.Midi - step.From.Sung!.Value.Pitch.Midi - interval, 12))];
        double fitted = written.Zip(sung, (one, other) => one * other).Sum() / Math.Max(1e-6, written.Sum(one => one * one));
        double scale = Math.Clamp(fitted, NarrowestScale, WidestScale);
        return written.Zip(sung, (one, other) => Math.Min(WorstSemitones, Math.Abs(other - (scale * one))))
            .DefaultIfEmpty().Average();
    }

    /// <summary>
    /// The correlation of the sung pitches with the written ones. It is high even when every interval is too narrow.
    /// </summary>
    public static double OfShape(SungNote[] notes)
    {
        SungNote[] sung = Array.FindAll(notes, note => note.DeviationCents is not null);
        double[] written = Array.ConvertAll(sung, note => note.Written.Pitch.Midi);
        double[] heard = Array.ConvertAll(
            sung, note => note.Written.Pitch.Midi + (Credit.WithinOctave(note.DeviationCents!.Value) / 100));
        if (written.Distinct().Count() < 2)
        {
            return 1;
        }

        TensorPrimitives.Subtract(written, written.Average(), written);
        TensorPrimitives.Subtract(heard, heard.Average(), heard);
        return TensorPrimitives.CosineSimilarity<double>(written, heard) is > 0 and double correlation ? correlation : 0;
    }
}
