namespace Solfa;

/// <summary>Sets the key that notes and chords are spelled for. It does not transpose.</summary>
/// <param name="Key">The key.</param>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends, or null at the end of the song.</param>
public sealed record KeyCorrection(Key Key, double StartSeconds = 0, double? EndSeconds = null) : Correction
{
    internal override bool IsValid => IsStretch(StartSeconds, EndSeconds ?? double.MaxValue);

    internal override Performance ApplyTo(Performance performance)
    {
        double duration = performance.DurationSeconds;
        IReadOnlyList<KeySegment> heard = performance.Keys.Key is null ? [new(0, duration, Key)] : performance.Keys.Segments;
        List<KeySegment> keys = heard.Overwrite(new KeySegment(StartSeconds, EndSeconds ?? duration, Key))
            .Join((first, second) => first.Key == second.Key);
        return performance with { Keys = new KeyTrack(keys, duration) };
    }

    internal override Correction Transpose(int semitones) => this with { Key = Key.Transpose(semitones) };
}

/// <summary>Sets the tuning, by which the notes are named. The chords stay as they were heard.</summary>
/// <param name="A4Hertz">The frequency of A4, from 220 to 880.</param>
public sealed record TuningCorrection(double A4Hertz) : Correction
{
    internal override bool IsValid => A4Hertz is >= ConcertPitch.MinHertz and <= ConcertPitch.MaxHertz;

    internal override Performance ApplyTo(Performance performance) =>
        performance with { TuningHertz = A4Hertz, NoteTuningSemitones = ConcertPitch.SemitonesAbove440(A4Hertz) };
}
