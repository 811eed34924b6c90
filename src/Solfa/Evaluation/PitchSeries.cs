namespace Solfa;

/// <summary>Frequencies at rising times, as evaluation tools exchange them: 0 where unvoiced, or minus a guess.</summary>
internal sealed record PitchSeries(double[] Seconds, double[] Hertz)
{
    public static PitchSeries Of(PitchTrack track) => new(
        [.. track.Frames.Select(frame => frame.Seconds)],
        [.. track.Frames.Select(frame => frame.IsPitched ? frame.GuessHertz : -(double)frame.GuessHertz)]);
}
