namespace Solfa.Training;

/// <summary>
/// Real songs with the chords that a half-trained network gives them. The corpus has no songs with chords to train on, and
/// rendered ones are too clean. A label is made from the whole song, with its bars and repeats, or from the backing alone; it is
/// then learned from a shifted, coloured excerpt of the mix, often under a further singer.
/// </summary>
internal sealed class ModelLabeledSongs(ChordNetwork chords, Random random)
{
    private const double MaxSongSeconds = 60;
    private const double SecondsPerExcerpt = 5;
    private const int MaxSemitones = 3;
    private const double MinChordSeconds = 0.7;
    private const double SungShare = 0.3;

    /// <summary>The start of each genre training song.</summary>
    public static IEnumerable<float[]> Unlabeled(Corpus corpus) =>
        from row in corpus.TrainingRows("genre")
        where row.Set == "eight-genres"
        let audio = Corpus.Load(row.AudioPath, Tape.Rate)
        select audio[..Math.Min(audio.Length, (int)(MaxSongSeconds * Tape.Rate))];

    public IEnumerable<Take> Excerpts(Corpus corpus)
    {
        IEnumerable<Take> songs =
            from audio in Unlabeled(corpus).Concat(RealBeats.MarkedTakes(corpus).Select(take => take.Audio))
            let song = Label(audio, audio)
            from _ in Enumerable.Range(0, (int)(song.Seconds / SecondsPerExcerpt))
            select song;
        IEnumerable<Take> karaoke =
            from row in corpus.TrainingRows("melody")
            where row.Set == "mir1k" && !Recordings.ValidationSingers.Contains(row.Group)
            let backing = Path.Combine(Path.GetDirectoryName(row.AudioPath)!, "..", "backing", Path.GetFileName(row.AudioPath))
            select Label(Corpus.Load(row.AudioPath, Tape.Rate), Corpus.Load(backing, Tape.Rate));
        var singers = new Recordings(corpus, isValidation: false);
        return songs.Concat(karaoke).Select(song => Excerpt(song, singers));
    }

    private Take Label(float[] mix, float[] heard)
    {
        ChordTrack track = Pipeline.Run(AudioSource.FromSamples(heard, Tape.Rate), new ChordAnalyzer(null, chords));
        return new Take(mix, [.. track.HeldSegments.Where(segment => segment.Seconds >= MinChordSeconds)], [])
        {
            IsFullyLabeled = false,
        };
    }

    private Take Excerpt(Take song, Recordings singers)
    {
        Take excerpt = song.Excerpt(random.Next(-MaxSemitones, MaxSemitones + 1), random);
        float[] voice = random.Chance(SungShare) ? singers.Singing(excerpt.Seconds, random) : [];
        double gain = random.LogUniform(0.3, 1) * Augment.Rms(excerpt.Audio) / Math.Max(1e-3, Augment.Rms(voice));
        Augment.MixInto(excerpt.Audio, voice, gain);
        Augment.Equalize(excerpt.Audio, Tape.Rate, random, maxDecibels: 12);
        return excerpt with { Harmony = excerpt.Audio };
    }
}
