namespace Solfa;

/// <summary>What <see cref="Song"/> can be told.</summary>
public sealed record SongOptions : AnalysisOptions
{
    /// <summary>Whose notes are the tune.</summary>
    public NoteSource Source { get; init; }

    /// <summary>The key to spell notes and chords for, in place of the one that is heard.</summary>
    public Key? Key { get; init; }

    /// <summary>The metre to count bars in, in place of the one that is heard.</summary>
    public Meter? Meter { get; init; }

    /// <summary>The tempo, in felt pulses: dotted quarters in 6/8. The beats still follow the playing as it drifts.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 20 to 400.</exception>
    public double? BeatsPerMinute { get; init => field = BeatOptions.CheckTempo(value); }

    /// <summary>The frequency of A4, in place of the one that is estimated.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 220 to 880.</exception>
    public double? A4Hertz { get; init => field = value is { } hertz ? ConcertPitch.Check(hertz) : null; }

    /// <summary>The chords to choose from.</summary>
    public ChordVocabulary Vocabulary { get; init; }

    internal NoteOptions ForNotes() =>
        new() { Source = Source, Key = Key, Meter = Meter, BeatsPerMinute = BeatsPerMinute, A4Hertz = A4Hertz };
}
