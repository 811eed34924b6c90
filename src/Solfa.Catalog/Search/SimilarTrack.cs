namespace Solfa.Catalog;

/// <summary>A track that sounds like the one that was asked about.</summary>
public sealed class SimilarTrack
{
    internal SimilarTrack(Track track, double distance) => (Track, Distance) = (track, distance);

    /// <summary>The track.</summary>
    public Track Track { get; }

    /// <summary>How unlike the two sound: 0 for the same recording, and above 1 for music of quite another kind.</summary>
    public double Distance { get; }
}
