namespace Solfa;

/// <summary>The expected and the recognised chords of one recording.</summary>
public sealed class ChordComparison
{
    /// <summary>Lines up two lists of spans, each in order of time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Nothing is expected.</exception>
    public ChordComparison(IReadOnlyList<LabeledSpan> expected, IReadOnlyList<LabeledSpan> recognized)
    {
        ArgumentOutOfRangeException.ThrowIfZero(expected.Count, nameof(expected));
        (Expected, Recognized, Pairs) = (expected, recognized, ChordOverlap.Align(expected, recognized));
    }

    /// <summary>The names that mir_eval gives its ways of comparing chords, such as majmin and sevenths_inv.</summary>
    public static IReadOnlyList<string> Rules { get; } = [.. ChordOverlap.Rules.Select(rule => rule.Name)];

    /// <summary>The reference.</summary>
    public IReadOnlyList<LabeledSpan> Expected { get; }

    /// <summary>The answers.</summary>
    public IReadOnlyList<LabeledSpan> Recognized { get; }

    /// <summary>For each of <see cref="Rules"/>, the share of time that agrees; NaN where it knows no expected chord.</summary>
    public IReadOnlyList<double> Overlap => field ??= ChordOverlap.Scores(Pairs);

    internal IReadOnlyList<ChordPair> Pairs { get; }
}
