namespace Solfa.Training;

/// <summary>
/// Real songs with the labels that the half-trained networks give them. The corpus has no labelled songs, and rendered ones are
/// too clean. A label is made from the whole song, with smoothing, or from the backing alone; it is then learned from a shifted,
/// coloured excerpt of the mix. Only what is likely to be right is kept.
/// </summary>
internal sealed class ModelLabeledSongs(ChordNetwork chords, BeatNetwork beats, Random random)
{
    private const double MaxSongSeconds = 30;
    private const int ExcerptsPerSong = 5;
    private const int MaxSemitones = 3;
    private const double MinChordSeconds = 0.7;

    // Outside these tempos, the beat is too often half or double the true one.
    private const double SlowestTrusted = 72;
    private const double FastestTrusted = 160;

    public IEnumerable<Take> Excerpts(Corpus corpus)
    {
        // Every fifth song is left for checking the result.
        IEnumerable<Take> songs = corpus.TrainingRows("genre").Where((_, index) => index % 5 != 0).SelectMany(row =>
        {
            float[] audio = Corpus.Load(row.AudioPath, Tape.Rate);
            audio = audio[..Math.Min(audio.Length, (int)(MaxSongSeconds * Tape.Rate))];
            return Enumerable.Repeat(Label(audio, audio), ExcerptsPerSong);
        });
        IEnumerable<Take> karaoke =
            from row in corpus.TrainingRows("melody")
            where !Recordings.ValidationSingers.Contains(row.Group)
            let backing = Path.Combine(Path.GetDirectoryName(row.AudioPath)!, "..", "backing", Path.GetFileName(row.AudioPath))
            select Label(Corpus.Load(row.AudioPath, Tape.Rate), Corpus.Load(backing, Tape.Rate));
        return songs.Concat(karaoke).Select(Excerpt);
    }

    private static bool IsSteady(ChordTrack track)
    {
        IReadOnlyList<Beat> found = track.Rhythm.Beats;
        return track.Rhythm.BeatsPerMinute is >= SlowestTrusted and <= FastestTrusted and double tempo
            && found.Zip(found.Skip(1), (beat, next) => next.Seconds - beat.Seconds)
                .Where(gap => Math.Abs((gap * tempo / 60) - 1) < 0.08).Sum()
                > 0.88 * track.DurationSeconds;
    }

    private Take Label(float[] mix, float[] heard)
    {
        ChordTrack track = Pipeline.Run(AudioSource.FromSamples(heard, Tape.Rate), new ChordAnalyzer(null, chords, beats));
        return new Take(mix, [.. track.HeldSegments.Where(segment => segment.Seconds >= MinChordSeconds)],
            IsSteady(track) ? track.Rhythm.Beats : [])
        {
            IsFullyLabeled = false,
        };
    }

    private Take Excerpt(Take song)
    {
        int semitones = random.Next(-MaxSemitones, MaxSemitones + 1);
        double spare = ((double)song.Audio.Length / Tape.Rate) - (Clip.AudioSeconds * double.Exp2(semitones / 12.0));
        Take excerpt = song.Replay(random.Uniform(0, Math.Max(0, spare)), semitones, Clip.AudioSeconds);
        Augment.Equalize(excerpt.Audio, Tape.Rate, random, maxDecibels: 12);
        return excerpt with { Harmony = excerpt.Audio };
    }
}
