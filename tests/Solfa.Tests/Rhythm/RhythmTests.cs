namespace Solfa.Tests;

public class RhythmTests
{
    private const double Seconds = 14;
    private const double LeadInSeconds = 0.3;

    [Theory]
    [InlineData(60, 44_100)]
    [InlineData(72, 8_000)]
    [InlineData(90, 22_050)]
    [InlineData(109, 48_000)]
    [InlineData(128, 96_000)]
    [InlineData(151, 11_025)]
    [InlineData(180, 32_000)]
    public void The_tempo_is_within_2_per_cent_at_any_sample_rate(double tempo, int rate)
    {
        float[] audio = Pipeline.ReadAll(Song(_ => tempo, beatsPerBar: 4).Audio.AsAudio(Strums.Rate), rate);

        Assert.Equal(tempo, audio.Recognize(rate: rate).Rhythm.BeatsPerMinute.GetValueOrDefault(), 0.02 * tempo);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void Beats_and_bars_follow_a_song_that_speeds_up(int beatsPerBar)
    {
        (float[] audio, List<Beat> played) = Song(seconds => 100 + seconds, beatsPerBar);

        BeatTrack found = audio.Recognize().Rhythm;

        Assert.Equal(beatsPerBar, found.BeatsPerBar);
        Assert.All(played, beat => Assert.Contains(
            found.Beats, other => Math.Abs(other.Seconds - beat.Seconds) < 0.04 && other.NumberInBar == beat.NumberInBar));
        Assert.InRange(found.Beats.Count, played.Count, played.Count + 2);
    }

    [Fact]
    public void A_single_chord_has_no_tempo()
    {
        BeatTrack found = Strums.Of("C", secondsEach: 5).Recognize().Rhythm;

        Assert.Null(found.BeatsPerMinute);
        Assert.Empty(found.Beats);
    }

    [Fact]
    public void The_beat_is_counted_through_a_break()
    {
        float[] probabilities =
            [.. Enumerable.Range(0, 1000).Select(frame => frame % 25 == 10 && frame is < 400 or > 550 ? 0.9f : 0.01f)];

        List<int> frames = BeatPath.Find(probabilities, TempoPreference.Listeners);

        Assert.Equal(Enumerable.Range(0, 40).Select(beat => 10 + (25 * beat)), frames);
    }

    [Theory]
    [InlineData(4, "4 4 4 4 2 4 4 4 4")]
    [InlineData(3, "3 3 3 3 3 4 3 3 3 3")]
    [InlineData(4, "4 4 4 4 4 4 4 4 4 4 3 3 3 3 3 3 3 3")]
    [InlineData(2, "2 2 2 2 2 2 2 2 2 2 2 2")]
    [InlineData(5, "5 5 5 5 5 5")]
    [InlineData(7, "7 7 7 7 7")]
    public void Bars_of_any_length_are_found_where_the_downbeats_are(int beatsPerBar, string barLengths)
    {
        int[] numbers = [.. barLengths.Split(' ').SelectMany(length => Enumerable.Range(1, length[0] - '0')).Skip(1)];

        (int prevailing, List<int> found) = BarFinder.Count([.. numbers.Select(number => number == 1 ? 6f : -4)]);

        Assert.Equal(beatsPerBar, prevailing);
        Assert.Equal(numbers, found);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(60)]
    [InlineData(126)]
    [InlineData(240)]
    public void A_given_tempo_chooses_the_level_while_the_beats_follow_the_playing(double tempo)
    {
        BeatTrack found = Beats.Track(Song(_ => 120, 4).Audio.AsAudio(Strums.Rate), new() { BeatsPerMinute = tempo });

        double period = tempo == 126 ? 0.5 : 60 / tempo;
        Assert.Equal(tempo, found.BeatsPerMinute);
        Assert.InRange(found.Beats.Count, (Seconds / period) - 4, (Seconds / period) + 1);
        Assert.All(found.Beats.Zip(found.Beats.Skip(1)), pair =>
            Assert.Equal(period, pair.Second.Seconds - pair.First.Seconds, 0.04));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(2)]
    public void A_given_metre_counts_the_bars(int beatsPerBar)
    {
        (float[] audio, List<Beat> played) = Song(_ => 110, beatsPerBar);

        BeatTrack found = Beats.Track(audio.AsAudio(Strums.Rate), new() { Meter = Meter.Of(beatsPerBar, 4) });

        Assert.Equal($"{beatsPerBar}/4", found.Meter.ToString());
        Assert.Equal(played.Select(beat => beat.NumberInBar), found.Beats.Take(played.Count).Select(beat => beat.NumberInBar));
    }

    [Theory]
    [InlineData(135)]
    [InlineData(190)]
    [InlineData(300)]
    public void Six_eight_is_felt_in_two(double eighthsPerMinute)
    {
        (float[] audio, List<Beat> eighths) = Song(_ => eighthsPerMinute, beatsPerBar: 6);

        BeatTrack found = Beats.Track(audio.AsAudio(Strums.Rate), new() { Meter = Meter.Of(6, 8) });

        Assert.Equal(2, found.BeatsPerBar);
        Assert.Equal(eighthsPerMinute / 3, found.BeatsPerMinute.GetValueOrDefault(), 1.0);
        Assert.All(found.Beats.SkipLast(1), beat => Assert.Contains(
            eighths, other => Math.Abs(other.Seconds - beat.Seconds) < 0.04 && other.NumberInBar == (3 * beat.NumberInBar) - 2));
    }

    [Fact]
    public void Beats_key_and_tuning_alone_agree_with_the_chord_track()
    {
        float[] audio = Song(_ => 100, 4).Audio;
        ChordTrack whole = audio.Recognize(rate: 16_200);

        Assert.Equal(whole.Rhythm.Beats, Beats.Track(audio.AsAudio(16_200)).Beats);
        Assert.Equal(whole.Key, Keys.Find(audio.AsAudio(16_200)).Key);
        Assert.Equal(whole.TuningHertz, Tuning.Estimate(audio.AsAudio(16_200)).A4Hertz);
    }

    [Theory]
    [InlineData(415, ChordMethod.Default)]
    [InlineData(415, ChordMethod.Knn)]
    [InlineData(880, ChordMethod.Default)]
    public void A_given_A4_names_the_chords_that_were_fingered(double a4Hertz, ChordMethod method)
    {
        ChordTrack found = Strums.Of("Am", a4Hertz: a4Hertz).Recognize(new() { A4Hertz = a4Hertz, Method = method });

        Assert.Equal(("Am", a4Hertz), (found.Segments[0].Name, found.TuningHertz));
    }

    /// <summary>A strum on every beat and a new chord in every bar, over a kick, a snare and eighths on a hi-hat.</summary>
    private static (float[] Audio, List<Beat> Beats) Song(Func<double, double> tempoAt, int beatsPerBar)
    {
        string[] chords = ["G", "D", "Em", "C"];
        float[] audio = Signals.Silence(Seconds, Strums.Rate), noise = Signals.WhiteNoise(0.3, Strums.Rate),
            kick = Signals.Sine(60, 0.3, Strums.Rate);
        List<Beat> beats = [];
        for (double time = LeadInSeconds, period; time + (period = 60 / tempoAt(time)) < Seconds; time += period)
        {
            int number = (beats.Count % beatsPerBar) + 1;
            bool isKick = number == 1 || (number == 3 && beatsPerBar == 4), isWeak = beatsPerBar == 6 && number % 3 != 1;
            Add(Strums.Of(chords[beats.Count / beatsPerBar % chords.Length], period), time, isWeak ? 0.5 : 1, decayPerSecond: 0);
            Add(isKick ? kick : noise, time, isWeak ? 0.1 : 1, decayPerSecond: 22);
            Add(noise, time + (period / 2), gain: 0.2, decayPerSecond: 120);
            beats.Add(new Beat(time, number));
        }

        return (audio, beats);

        void Add(float[] sound, double time, double gain, double decayPerSecond)
        {
            for (int index = 0, start = (int)(time * Strums.Rate); index < sound.Length && start + index < audio.Length; index++)
            {
                audio[start + index] += (float)(gain * sound[index] * Math.Exp(-decayPerSecond * index / Strums.Rate));
            }
        }
    }
}
