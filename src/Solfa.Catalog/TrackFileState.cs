namespace Solfa.Catalog;

/// <summary>What has become of a track's file since it was indexed.</summary>
public enum TrackFileState
{
    /// <summary>It has the same content.</summary>
    Unchanged,

    /// <summary>It has other content, if only in its tags.</summary>
    Changed,

    /// <summary>It was moved or deleted, or its drive is unplugged.</summary>
    Missing,
}
