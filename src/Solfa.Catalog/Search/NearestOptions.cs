namespace Solfa.Catalog;

/// <summary>Settings for <see cref="MusicLibrary.FindNearest"/>.</summary>
public sealed record NearestOptions : AnalysisOptions
{
    /// <summary>The most tracks to give; 10 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is under 1.</exception>
    public int Count
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = 10;

    /// <summary>Which tracks may be given.</summary>
    public TrackFilter? Filter { get; init; }

    /// <summary>A file to leave out, such as the one that is asked about.</summary>
    public string? ExceptPath { get; init; }

    /// <summary>A track to leave out, though not the others that a cue sheet finds in its file.</summary>
    public Track? ExceptTrack { get; init; }
}
