namespace Solfa.Formats;

/// <summary>A part of a song that a <see cref="ChordChart"/> prints once, however often it is played.</summary>
public sealed class ChartSection
{
    internal ChartSection(
        string name, ChartBar first, IReadOnlyList<ChartPhrase> phrases, IReadOnlyList<ChartVariation> variations) =>
        (Name, First, Phrases, Variations) = (name, first, phrases, variations);

    /// <summary>Such as <c>Verse</c>, or <c>Verse 2</c> for one with other chords. Empty where the form is not known.</summary>
    public string Name { get; }

    /// <summary>The bar on which it is first played.</summary>
    public ChartBar First { get; }

    /// <summary>Its bars; none where it has the chords of another section, which its first variation names.</summary>
    public IReadOnlyList<ChartPhrase> Phrases { get; }

    /// <summary>Where it is not played as printed.</summary>
    public IReadOnlyList<ChartVariation> Variations { get; }
}

/// <summary>A run of printed bars, between repeat signs if it is played more than once.</summary>
public sealed class ChartPhrase
{
    internal ChartPhrase(IReadOnlyList<ChartBar> bars, int times, IReadOnlyList<ChartBar> lastEnding) =>
        (Bars, Times, LastEnding) = (bars, times, lastEnding);

    /// <summary>The bars of the first time through.</summary>
    public IReadOnlyList<ChartBar> Bars { get; }

    /// <summary>How often it is played.</summary>
    public int Times { get; }

    /// <summary>The bars that replace as many of its closing ones the last time; often none.</summary>
    public IReadOnlyList<ChartBar> LastEnding { get; }

    /// <summary>The number of the ending that starts on a bar, such as "1.-3." or "4."; null if none does.</summary>
    internal string? EndingAt(ChartBar bar) => LastEnding.Count == 0 ? null
        : bar == LastEnding[0] ? $"{Times}."
        : bar != Bars[^LastEnding.Count] ? null
        : Times == 2 ? "1." : $"1.-{Times - 1}.";
}

/// <summary>A real difference between the times that a section is played.</summary>
public sealed class ChartVariation
{
    internal ChartVariation(string text, IReadOnlyList<ChartBar> bars) => (Text, Bars) = (text, bars);

    /// <summary>
    /// When and where, such as <c>2nd time, bars 7-8</c>. Bars count from the section's start as they are played.
    /// </summary>
    public string Text { get; }

    /// <summary>What is played there; none where bars are left out.</summary>
    public IReadOnlyList<ChartBar> Bars { get; }
}

/// <summary>One time that a section is played.</summary>
public sealed class ChartStep
{
    internal ChartStep(ChartSection section, IReadOnlyList<ChartBar> bars) => (Section, Bars) = (section, bars);

    /// <summary>The printed section.</summary>
    public ChartSection Section { get; }

    /// <summary>The bars that are played this time.</summary>
    public IReadOnlyList<ChartBar> Bars { get; }
}
