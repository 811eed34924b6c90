namespace Solfa.Studio;

/// <summary>A song as its folder held it at one moment.</summary>
/// <param name="Folder">Where it is kept.</param>
/// <param name="Song">What was heard and corrected, in the recording's own key.</param>
/// <param name="Practice">How it is practised.</param>
/// <param name="Revision">Differs whenever either of those does, which is how a page learns that it is out of date.</param>
internal sealed record KeptSong(SongFolder Folder, Song Song, Practice Practice, string Revision)
{
    /// <summary>The song in the key that is practised.</summary>
    public Song Shown => Practice.Transpose == 0 ? Song : Song.Transpose(Practice.Transpose);
}

/// <summary>What the list of songs shows of one, kept beside it so that the list need not read every song.</summary>
internal sealed record SongSummary(string Title, string? Key, double? Tempo, double? Duration, string? Sha256)
{
    public static SongSummary Of(Song song) => new(
        song.Title, song.Analysis.Chords.Key?.ToString(), song.Analysis.Chords.Rhythm.BeatsPerMinute,
            song.Analysis.DurationSeconds, song.Recording?.Sha256);
}

/// <summary>Which bars of a song a take in the practice history was, and how they were played.</summary>
internal sealed record SongTake(long Id, double Start, double End, int Speed, int Transpose);
