namespace Solfa;

/// <summary>What <see cref="Score.Adapt"/> makes of a score for practice. Whatever is left unset stays as it is.</summary>
public sealed record ScoreAdaptation
{
    /// <summary>The part, as <see cref="Score.WithPart"/> takes it.</summary>
    public string? Part { get; init; }

    /// <summary>The <see cref="Bar.Number"/> of the first bar to keep.</summary>
    public int? FirstBar { get; init; }

    /// <summary>The <see cref="Bar.Number"/> of the last bar to keep.</summary>
    public int? LastBar { get; init; }

    /// <summary>How far to transpose upwards.</summary>
    public int Semitones { get; init; }

    /// <summary>The new <see cref="Score.MarkedTempo"/>, in quarter notes a minute.</summary>
    public double? BeatsPerMinute { get; init; }
}
