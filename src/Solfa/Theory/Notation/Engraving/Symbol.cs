namespace Solfa;

/// <summary>So many notes in the time of so many, over a stretch of ticks.</summary>
internal sealed record Tuplet(long Start, int Length, int Actual, int Normal)
{
    public long End => Start + Length;
}

/// <summary>What one beam does at a stem.</summary>
internal enum Beam
{
    Begin,
    Continue,
    End,
    ForwardHook,
    BackwardHook,
}

/// <summary>One note head.</summary>
/// <param name="Note">The note that it is all or part of.</param>
/// <param name="Name">Its written spelling.</param>
/// <param name="Octave">Its written octave.</param>
/// <param name="IsTiedBack">Whether it goes on from the head before.</param>
/// <param name="IsTiedOn">Whether it goes on into the next.</param>
internal sealed record Head(GridNote Note, NoteName Name, int Octave, bool IsTiedBack, bool IsTiedOn)
{
    /// <summary>Whether its sharp, flat or natural is printed.</summary>
    public bool ShowsAccidental { get; set; }
}

/// <summary>A note, a chord or a rest, of a length that one sign can show.</summary>
/// <param name="Start">Its first tick.</param>
/// <param name="Length">The ticks that it lasts.</param>
/// <param name="Heads">From the bottom up; none for a rest.</param>
internal sealed record Symbol(long Start, int Length, IReadOnlyList<Head> Heads)
{
    public Tuplet? Tuplet { get; init; }

    /// <summary>Whether it is the rest that fills a bar of any length.</summary>
    public bool IsBarRest { get; init; }

    /// <summary>Its beams, from the outermost.</summary>
    public IReadOnlyList<Beam> Beams { get; set; } = [];

    public long End => Start + Length;

    public bool IsRest => Heads.Count == 0;

    /// <summary>The ticks that its sign stands for outside a tuplet.</summary>
    public int WrittenLength => Tuplet is null ? Length : (int)((long)Length * Tuplet.Actual / Tuplet.Normal);

    public bool IsDotted => !int.IsPow2(WrittenLength / Ticks.Shortest);

    /// <summary>1 for an eighth and 2 for a sixteenth; 0 for a quarter, and -2 for a whole note.</summary>
    public int Flags => int.Log2(Ticks.Quarter / Ticks.Shortest) - int.Log2(WrittenLength / Ticks.Shortest);
}
