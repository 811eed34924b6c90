namespace Solfa;

/// <summary>
/// What a <see cref="Score"/> is made from, all in beats. The score numbers the bars and works out the seconds.
/// </summary>
internal sealed record ScoreContent(IReadOnlyList<ScorePart> Parts, IReadOnlyList<Bar> Bars, TempoMap Tempo)
{
    public string Title { get; init; } = "";

    /// <summary>The place in <see cref="Parts"/> of <see cref="Score.Part"/>.</summary>
    public int PartIndex { get; init; }

    public IReadOnlyList<ScoreChord> Chords { get; init; } = [];

    public IReadOnlyList<ScoreSection> Sections { get; init; } = [];

    public double TuningHertz { get; init; } = Pitch.StandardA4Hertz;

    public double ExcerptStartSeconds { get; init; }

    public bool IsGuessed { get; init; }

    /// <summary>Whether its notes are known to have written lengths, rather than performed ones.</summary>
    public bool IsQuantized { get; init; }

    /// <summary>Null marks the first tempo of the map, or none at all in a guessed score.</summary>
    public double? MarkedTempo { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The same, with each note of each part replaced by any number of notes.</summary>
    public ScoreContent WithNotes(Func<ScoreNote, IEnumerable<ScoreNote>> change) =>
        this with { Parts = [.. Parts.Select(part => new ScorePart(part.Name, part.Notes.SelectMany(change)))] };
}
