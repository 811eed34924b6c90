namespace Solfa.Training;

/// <summary>
/// Real songs with the chords that a half-trained network gives them. The corpus has no songs with chords to train on, and
/// rendered ones are too clean. A label is made from the whole song, with its bars, or from the backing alone; it is then learned
/// from a shifted, coloured excerpt of the mix.
/// </summary>
internal sealed class ModelLabeledSongs(ChordNetwork chords, Random random)
{
    private const double MaxSongSeconds = 30;
    private const int ExcerptsPerSong = 5;
    private const int MaxSemitones = 3;
    private const double MinChordSeconds = 0.7;

    /// <summary>The start of each genre training song.</summary>
    public static IEnumerable<float[]> Unlabeled(Corpus corpus) =>
        from row in corpus.TrainingRows("genre")
        where row.Set == "eight-genres"
        let audio = Corpus.Load(row.AudioPath, Tape.Rate)
        select audio[..Math.Min(audio.Length, (int)(MaxSongSeconds * Tape.Rate))];

    public IEnumerable<Take> Excerpts(Corpus corpus)
    {
        IEnumerable<Take> songs = Unlabeled(corpus).SelectMany(audio => Enumerable.Repeat(Label(audio, audio), ExcerptsPerSong));
        IEnumerable<Take> karaoke =
            from row in corpus.TrainingRows("melody")
            where row.Set == "mir1k" && !Recordings.ValidationSingers.Contains(row.Group)
            let backing = Path.Combine(Path.GetDirectoryName(row.AudioPath)!, "..", "backing", Path.GetFileName(row.AudioPath))
            select Label(Corpus.Load(row.AudioPath, Tape.Rate), Corpus.Load(backing, Tape.Rate));
        return songs.Concat(karaoke).Select(Excerpt);
    }

    private Take Label(float[] mix, float[] heard)
    {
        ChordTrack track = Pipeline.Run(AudioSource.FromSamples(heard, Tape.Rate), new ChordAnalyzer(null, chords));
        return new Take(mix, [.. track.HeldSegments.Where(segment => segment.Seconds >= MinChordSeconds)], [])
        {
            IsFullyLabeled = false,
        };
    }

    private Take Excerpt(Take song)
    {
        Take excerpt = song.Excerpt(random.Next(-MaxSemitones, MaxSemitones + 1), random);
        Augment.Equalize(excerpt.Audio, Tape.Rate, random, maxDecibels: 12);
        return excerpt with { Harmony = excerpt.Audio };
    }
}
