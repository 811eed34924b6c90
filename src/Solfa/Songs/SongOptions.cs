namespace Solfa;

/// <summary>What <see cref="Song"/> can be told.</summary>
public sealed record SongOptions : AnalysisOptions
{
    /// <summary>The key to spell notes and chords for, in place of the one that is heard.</summary>
    public Key? Key { get; init; }

    /// <summary>The chords to choose from.</summary>
    public ChordVocabulary Vocabulary { get; init; }
}
