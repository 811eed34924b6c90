namespace Solfa;

/// <summary>Frequencies at rising times, as evaluation tools exchange them: 0 where unvoiced, or minus a guess.</summary>
/// <param name="Seconds">The times.</param>
/// <param name="Hertz">A frequency for each.</param>
public sealed record PitchSeries(IReadOnlyList<double> Seconds, IReadOnlyList<double> Hertz)
{
    /// <summary>The frames of a track, with its guesses.</summary>
    public static PitchSeries Of(PitchTrack track) => new(
        [.. track.Frames.Select(frame => frame.Seconds)],
        [.. track.Frames.Select(frame => frame.IsPitched ? frame.GuessHertz : -(double)frame.GuessHertz)]);
}
