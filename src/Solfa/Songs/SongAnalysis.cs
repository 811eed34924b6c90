namespace Solfa;

/// <summary>All that Solfa heard in a recording.</summary>
public sealed class SongAnalysis
{
    internal SongAnalysis(
        double durationSeconds, Transcription notes, ChordTrack chords, InstrumentGuess instrument, Classification genre) =>
        (DurationSeconds, Notes, Chords, Instrument, Genre) = (durationSeconds, notes, chords, instrument, genre);

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The pitch of the tune, frame by frame.</summary>
    public PitchTrack Melody => Notes.Contour;

    /// <summary>The tune as notes.</summary>
    public Transcription Notes { get; }

    /// <summary>The lines of a song's words, with the times that they were fitted to; none unless it was given some.</summary>
    public IReadOnlyList<LyricLine> Lyrics { get; internal init; } = [];

    /// <summary>The chords, with the key, the tuning and the beats. Without chords, the key and tuning are the tune's.</summary>
    public ChordTrack Chords { get; }

    /// <summary>The instrument, which means something only where <see cref="InstrumentGuess.IsSolo"/> holds.</summary>
    public InstrumentGuess Instrument { get; }

    /// <summary>The likeliest genre, and the probability of each.</summary>
    public Classification Genre { get; }
}
