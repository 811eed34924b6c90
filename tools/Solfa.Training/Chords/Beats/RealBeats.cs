using System.Globalization;

namespace Solfa.Training;

/// <summary>Excerpts of real recordings with their beats, played faster or slower, in other rooms.</summary>
internal static class RealBeats
{
    private const double MarkedExcerptsPerSecond = 1;
    private const int ExcerptsPerSong = 5;
    private const double MaxSemitones = 4;
    private const double MaxSongSeconds = 30;

    // A model's beats are kept where they are steady and likely, at a tempo that is seldom half or double the true one.
    private const double SlowestTrusted = 66;
    private const double FastestTrusted = 170;
    private const double MinSteadyShare = 0.88;
    private const double MinMeanProbability = 0.45;

    private static readonly string[] MarkedSets = ["jku", "spcup-team"];

    /// <summary>The recordings whose beats people marked. A beat's number is 0 where they did not count the bars.</summary>
    public static IEnumerable<Take> MarkedTakes(Corpus corpus) =>
        from row in corpus.TrainingRows("beats")
        where MarkedSets.Contains(row.Set)
        let beats = File.ReadLines(corpus.PathOf(row.Label)).Select(line => line.Split('\t')).Select(cells =>
            new Beat(double.Parse(cells[0], CultureInfo.InvariantCulture), int.Parse(cells[1], CultureInfo.InvariantCulture)))
        select new Take(Corpus.Load(row.AudioPath, Tape.Rate), [], [.. beats]) { IsFullyLabeled = false };

    public static IEnumerable<Take> Marked(Corpus corpus, Random random) =>
        from take in MarkedTakes(corpus)
        from _ in Enumerable.Range(0, (int)(MarkedExcerptsPerSecond * Math.Min(take.Seconds, MaxSongSeconds)))
        select Excerpt(take, random);

    public static IEnumerable<Take> ModelLabeled(Corpus corpus, BeatNetwork network, Random random) =>
        from audio in ModelLabeledSongs.Unlabeled(corpus)
        let beats = TrustedBeats(audio, network)
        where beats is not null
        from _ in Enumerable.Range(0, ExcerptsPerSong)
        select Excerpt(new Take(audio, [], beats) { IsFullyLabeled = false }, random);

    private static Beat[]? TrustedBeats(float[] audio, BeatNetwork network)
    {
        var heard = new BeatEvidence(network);
        heard.Write(audio);
        heard.Flush();
        if (Pulse.Find(heard.BeatProbabilities, TempoPreference.Listeners, heard.Tempos) is not { } pulse
            || 60 / pulse.PeriodSeconds is < SlowestTrusted or > FastestTrusted)
        {
            return null;
        }

        double steadySeconds = pulse.Seconds.Zip(pulse.Seconds.Skip(1), (beat, next) => next - beat)
            .Where(gap => Math.Abs((gap / pulse.PeriodSeconds) - 1) < 0.1).Sum();
        return steadySeconds > MinSteadyShare * audio.Length / Tape.Rate
            && pulse.Frames.Average(frame => heard.BeatProbabilities[frame]) > MinMeanProbability
            ? [.. pulse.Seconds.Select(seconds => new Beat(seconds, 0))]
            : null;
    }

    private static Take Excerpt(Take song, Random random)
    {
        Take excerpt = song.Excerpt(random.Uniform(-MaxSemitones, MaxSemitones), random);
        return random.Chance(0.6) ? Room.Record(excerpt, random) : excerpt;
    }
}
