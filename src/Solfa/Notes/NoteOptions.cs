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

    /// <summary>The singer in a mix, without what instruments play before, between or instead.</summary>
    Voice,

    /// <summary>Every note of a piano, a guitar or a small ensemble, from A0 to C8. The notes may overlap.</summary>
    Polyphonic,
}

/// <summary>
/// Settings for <see cref="Notes"/>. The key, tempo and metre change how notes are written, never which are heard.
/// </summary>
public sealed record NoteOptions : AnalysisOptions
{
    private const int MinBeatsPerBar = 2;
    private const int MaxBeatsPerBar = 7;

    /// <summary>The kind of recording.</summary>
    public NoteSource Source { get; init; }

    /// <summary>The key to spell the notes for, in place of the one that is heard.</summary>
    public Key? Key { get; init; }

    /// <summary>The tempo, in place of the one that is heard, in felt pulses: dotted quarters in 6/8.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside 20 to 400.</exception>
    public double? BeatsPerMinute { get; init => field = BeatOptions.CheckTempo(value); }

    /// <summary>The metre, in place of the one that is heard. It goes before <see cref="BeatsPerBar"/>.</summary>
    public Meter? Meter { get; init; }

    /// <summary>The frequency of A4, in place of the one that is estimated.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 220 to 880.</exception>
    public double? A4Hertz { get; init => field = value is { } hertz ? ConcertPitch.Check(hertz) : null; }

    /// <summary>The quarter notes in a bar, in place of the 3 or 4 that are heard.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside 2 to 7.</exception>
    public int? BeatsPerBar
    {
        get;
        init => field = value is null or (>= MinBeatsPerBar and <= MaxBeatsPerBar)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A bar must have from 2 to 7 beats.");
    }

    internal Meter? KnownMeter => Meter ?? Meter.Of(BeatsPerBar ?? 0, 4);

    /// <summary>The same knowledge, for hearing the chords and beats under a tune.</summary>
    internal ChordOptions ForAccompaniment() =>
        new() { MaxThreads = 1, Key = Key, Meter = KnownMeter, BeatsPerMinute = BeatsPerMinute, A4Hertz = A4Hertz };
}
