namespace Solfa;

/// <summary>All that Solfa heard in a recording.</summary>
public sealed class SongAnalysis
{
    internal SongAnalysis(double durationSeconds, PitchTrack melody, ChordTrack chords, Classification genre) =>
        (DurationSeconds, Melody, Chords, Genre) = (durationSeconds, melody, chords, genre);

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The pitch of the tune, frame by frame.</summary>
    public PitchTrack Melody { get; }

    /// <summary>The chords, with the key, the tuning and the beats.</summary>
    public ChordTrack Chords { get; }

    /// <summary>The likeliest genre, and the probability of each.</summary>
    public Classification Genre { get; }
}
