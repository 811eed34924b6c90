namespace Solfa.Formats;

/// <summary>One bar of a <see cref="ChordChart"/>, as it is played.</summary>
public sealed class ChartBar
{
    internal ChartBar(Bar source, double startSeconds, double endSeconds, IReadOnlyList<IReadOnlyList<string>> beats)
    {
        (Source, StartSeconds, EndSeconds, Beats, ShownAs) = (source, startSeconds, endSeconds, beats, this);
        Text = string.Join(' ', beats.Select(names => names.Count == 0 ? "." : string.Join('~', names)));
    }

    /// <summary>The score's bar, with its number and metre, and the key of its shapes.</summary>
    public Bar Source { get; }

    /// <summary>The time of its first beat in the recording.</summary>
    public double StartSeconds { get; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; }

    /// <summary>For each felt beat, the names of the chords that start on it. The first always has one.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Beats { get; }

    /// <summary>The printed bar that a player reads for it: itself, or one that it repeats.</summary>
    public ChartBar ShownAs { get; internal set; }

    /// <summary>Bars that read the same have the same text.</summary>
    internal string Text { get; }

    /// <summary>The chords with a dot for each beat on which one goes on, such as <c>C . G7 .</c>.</summary>
    public override string ToString() => Text;
}
