namespace Solfa.Formats;

/// <summary>Which side of a song a file shows, where its format could show either.</summary>
public enum ExportContent
{
    /// <summary>All that the format is best at: notes in tables and MIDI, chords in <c>.lab</c>, and both elsewhere.</summary>
    Song,

    /// <summary>The notes.</summary>
    Notes,

    /// <summary>The chords.</summary>
    Chords,
}

/// <summary>Settings for <see cref="SongExporter"/>. Each format takes those that mean something to it.</summary>
public sealed record ExportOptions
{
    /// <summary>Whether to write the notes, the chords or the whole song.</summary>
    public ExportContent Content { get; init; }

    /// <summary>
    /// How charts are written. Under a capo they show the shapes to play, and everything else still what sounds.
    /// </summary>
    public ChartOptions Chart { get; init; } = new();

    /// <summary>How sheet music is set.</summary>
    public SheetOptions Sheet { get; init; } = new();

    /// <summary>Whether MIDI follows scoops, vibrato and tuning with the pitch wheel.</summary>
    public bool HasPitchBends { get; init; }

    /// <summary>The sound and the spectrogram for the report, which without them has only what the song holds.</summary>
    public RecordingMedia? Media { get; init; }

    /// <summary>The folder that the file goes to, from which a <c>.song</c> names its recording.</summary>
    public string? Folder { get; init; }
}
