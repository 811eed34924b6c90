namespace Solfa.Catalog;

/// <summary>All that a row holds about a file's content: what was heard in it, or else why it is not usable audio.</summary>
internal sealed record TrackAnalysis
{
    public double? DurationSeconds { get; init; }

    public string? Genre { get; init; }

    public double? GenreProbability { get; init; }

    /// <summary>As <see cref="NameOf"/> gives it.</summary>
    public string? Key { get; init; }

    public double? BeatsPerMinute { get; init; }

    /// <summary>The track's place among others; null where there was nothing to hear.</summary>
    public float[]? Vector { get; init; }

    public string? Warning { get; init; }

    public string? Error { get; init; }

    /// <summary>The <see cref="TrackAnalyzer.Model"/> that heard it; null for Solfa 0.1.0.</summary>
    public string? Listener { get; init; }

    /// <summary>One name for all the spellings of a key.</summary>
    public static string NameOf(Key key) => Solfa.Key.FromPitchClass(key.Tonic.PitchClass, key.Mode).ToString();
}
