namespace Solfa;

/// <summary>What notes are cut from: a pitch line, and for every 10 ms what a network hears along it.</summary>
/// <param name="Contour">The pitch line, whose frames may be further apart.</param>
/// <param name="Onsets">How likely it is that a note starts.</param>
/// <param name="Insides">How likely it is that a note is sounding.</param>
/// <param name="Amplitudes">The level of the line.</param>
internal sealed record NoteFrames(
    PitchTrack Contour, IReadOnlyList<float> Onsets, IReadOnlyList<float> Insides, IReadOnlyList<float> Amplitudes)
{
    public const double HopSeconds = NoteCues.HopSeconds;

    /// <summary>How likely it is that a singer makes the line; null where that is not asked.</summary>
    public IReadOnlyList<float>? Sung { get; init; }

    public int Count => Onsets.Count;

    /// <summary>The frames of a lead, where a contour has kept it.</summary>
    public static NoteFrames Of(Lead lead, PitchTrack contour)
    {
        int steps = (int)Math.Round(contour.HopSeconds / HopSeconds), last = contour.Frames.Count - 1;
        return new NoteFrames(
            contour,
            Onsets: Refine(frame => lead.Traits[frame].Onset),
            Insides: Refine(frame => contour.Frames[frame].Confidence),
            Amplitudes: Refine(frame => lead.Traits[frame].Amplitude))
        {
            Sung = Refine(frame => lead.Sung[frame]),
        };

        ComputedList<float> Refine(Func<int, float> valueOf) => new(steps * (last + 1), index =>
        {
            (int frame, int step) = Math.DivRem(index, steps);
            return float.Lerp(valueOf(frame), valueOf(Math.Min(frame + 1, last)), (float)step / steps);
        });
    }

    public ContourPoint PointAt(int frame) => ContourPoint.At(Contour.Frames, frame * HopSeconds);

    /// <summary>The highest level from one frame up to another, in decibels.</summary>
    public double PeakDecibels(int start, int end)
    {
        float peak = 1e-9f;
        for (int frame = Math.Max(0, start); frame < Math.Min(end, Count); frame++)
        {
            peak = Math.Max(peak, Amplitudes[frame]);
        }

        return Decibels.FromAmplitude(peak);
    }
}
