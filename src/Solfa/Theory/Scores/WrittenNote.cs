namespace Solfa;

/// <summary>A note on its way into a score. Without a spelling, it takes its key's.</summary>
internal readonly record struct WrittenNote(
    double StartBeat, double Beats, Pitch Pitch, NoteName? Spelling = null, string? Lyric = null)
{
    public double EndBeat => StartBeat + Beats;

    public int Velocity { get; init; } = ScoreNote.DefaultVelocity;

    public double Confidence { get; init; } = 1;

    public double HeardCents { get; init; }

    public bool? IsSung { get; init; }

    public bool StartsLine { get; init; }
}
