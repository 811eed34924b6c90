namespace Solfa;

/// <summary>A run of whole bars that makes one part of a song, such as a verse.</summary>
public sealed record ScoreSection
{
    internal ScoreSection(string label, int firstBar, int lastBar) => (Label, FirstBar, LastBar) = (label, firstBar, lastBar);

    /// <summary>Its name, such as <c>chorus</c> or <c>A</c>. Sections that repeat one another share it.</summary>
    public string Label { get; }

    /// <summary>The <see cref="Bar.Number"/> of its first bar.</summary>
    public int FirstBar { get; internal init; }

    /// <summary>The <see cref="Bar.Number"/> of its last bar.</summary>
    public int LastBar { get; internal init; }

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; internal init; }
}
