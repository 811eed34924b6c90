namespace Solfa;

/// <summary>The kind of recording that notes are taken from.</summary>
public enum NoteSource
{
    /// <summary>Solo if most of the sound repeats cleanly at one pitch at a time; otherwise a mix.</summary>
    Auto,

    /// <summary>One voice or instrument, from A0 to C8.</summary>
    Solo,

    /// <summary>A tune with accompaniment, from C2 to C7.</summary>
    Mix,
}

/// <summary>
/// Settings for <see cref="Notes"/>. The key, tempo and metre change how notes are written, never which are heard.
/// </summary>
public sealed record NoteOptions : AnalysisOptions
{
    internal const double MinBeatsPerMinute = 20;
    internal const double MaxBeatsPerMinute = 400;
    internal const int MinBeatsPerBar = 2;
    internal const int MaxBeatsPerBar = 7;

    /// <summary>The kind of recording.</summary>
    public NoteSource Source { get; init; }

    /// <summary>The key to spell the notes for, in place of the one that is heard.</summary>
    public Key? Key { get; init; }

    /// <summary>The tempo in quarter notes, in place of the one that is heard.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside 20 to 400.</exception>
    public double? BeatsPerMinute
    {
        get;
        init => field = value is null or (>= MinBeatsPerMinute and <= MaxBeatsPerMinute)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The tempo must be from 20 to 400 beats a minute.");
    }

    /// <summary>The quarter notes in a bar, in place of the 3 or 4 that are heard.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside 2 to 7.</exception>
    public int? BeatsPerBar
    {
        get;
        init => field = value is null or (>= MinBeatsPerBar and <= MaxBeatsPerBar)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A bar must have from 2 to 7 beats.");
    }
}
