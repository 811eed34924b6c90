using Solfa.Formats;

namespace Solfa.Tests;

public class ChordsTests
{
    private const string Progression = "C G Am F";

    private static readonly float[] Audio = Strums.Of(Progression);

    [Fact]
    public void All_96_chords_are_named()
    {
        Chord[] chords = [.. ChordVocabulary.Standard.AllChords()];

        ChordTrack track = Strums.Of(string.Join(' ', chords), secondsEach: 1.25).Recognize();

        Assert.Equal(96, chords.Length);
        Assert.Equal(
            chords.Select(chord => chord.Representative()),
            chords.Select((_, index) => track.Segments.First(segment =>
                segment.EndSeconds > (1.25 * index) + 0.6).Chord.GetValueOrDefault().Representative()));
    }

    [Fact]
    public void Segments_cover_the_recording_and_start_with_the_strums()
    {
        ChordTrack track =
            ((float[])[.. Signals.Silence(1, Strums.Rate), .. Audio, .. Signals.Silence(2, Strums.Rate)]).Recognize();

        Assert.Equal(["N", "C:maj", "G:maj", "A:min", "F:maj", "N"], track.Segments.Select(segment => segment.Label));
        Assert.Equal([0, .. track.Segments.Select(segment => segment.EndSeconds)],
            [.. track.Segments.Select(segment => segment.StartSeconds), 9]);
        Assert.All(Enumerable.Range(0, 4), chord =>
            Assert.Equal(1 + (1.5 * chord), track.Segments[chord + 1].StartSeconds, 0.05));
    }

    [Theory]
    [InlineData("C/E", 40, 55, 60, 64)]
    [InlineData("C/G", 43, 55, 60, 64)]
    [InlineData("Caug", 48, 52, 56, 60)]
    [InlineData("Eaug", 40, 52, 56, 60)]
    [InlineData("Bdim7", 47, 53, 56, 62)]
    [InlineData("Ddim7", 50, 56, 59, 65)]
    public void The_bass_names_inversions_and_symmetric_chords(string name, params int[] keys) =>
        Assert.Equal(name, Strums.OfKeys(keys, 2).Recognize().Names());

    [Theory]
    [InlineData(ChordVocabulary.Extended, "Dsus2 Esus4 G6 Am6 Bm7b5 Cadd9 E9", "Dsus2 Esus4 G6 Am6 Bm7b5 Cadd9 E9")]
    [InlineData(ChordVocabulary.Standard, "Bm7b5 E9 Am6 Cadd9", "Bdim E7 Am C")]
    [InlineData(ChordVocabulary.Majmin, "Dm7 G7 Cmaj7 D/F#", "Dm G C D")]
    public void Answers_come_from_the_vocabulary(ChordVocabulary vocabulary, string played, string heard) =>
        Assert.Equal(heard, Strums.Of(played).Recognize(new ChordOptions { Vocabulary = vocabulary }).Names());

    [Theory]
    [InlineData("F Bb C7 F", "F major")]
    [InlineData("E F#m B7 C#m A E", "E major")]
    [InlineData("Am Dm E7 Am", "A minor")]
    public void Chords_are_spelled_for_the_key_that_they_make(string names, string key)
    {
        ChordTrack track = Strums.Of(names).Recognize();

        Assert.Equal((names, key), (track.Names(), track.Key.ToString()));
    }

    [Theory]
    [InlineData("5", 1)]
    [InlineData("5", 10)]
    [InlineData("", 10)]
    [InlineData("m", 10)]
    public void Power_chords_are_told_from_triads_on_every_root_clean_or_overdriven(string suffix, float drive)
    {
        string[] names = [.. Enumerable.Range(0, 12).Select(step => $"{NoteName.FromPitchClass(5 * step)}{suffix}")];
        float[] audio = Array.ConvertAll(Strums.Of(string.Join(' ', names)), sample => MathF.Tanh(drive * sample));

        ChordTrack track = audio.Recognize(new ChordOptions { Vocabulary = ChordVocabulary.Extended });

        Assert.Equal(
            names.Select(name => Chord.Parse(name).Representative()),
            track.DistinctChords.Select(chord => chord.Representative()));
    }

    [Fact]
    public void A_given_key_overrides_the_one_that_is_heard()
    {
        ChordTrack track = Strums.Of("F# B C#").Recognize(new ChordOptions { Key = Key.Parse("Gb") });

        Assert.Equal(("Gb Cb Db", "Gb major"), (track.Names(), track.Key.ToString()));
    }

    [Theory]
    [InlineData(432)]
    [InlineData(440)]
    [InlineData(445)]
    public void Another_tuning_gives_the_same_chords_and_is_reported(double a4Hertz)
    {
        ChordTrack track = Strums.Of(Progression, a4Hertz: a4Hertz).Recognize();

        Assert.Equal(Progression, track.Names());
        Assert.Equal(a4Hertz, track.TuningHertz, 0.7);
    }

    [Theory]
    [InlineData(ChordMethod.Default)]
    [InlineData(ChordMethod.Bayes)]
    public void A_recording_40_dB_quieter_gives_the_same_answers(ChordMethod method)
    {
        var options = new ChordOptions { Method = method };

        AssertSame(Audio.Recognize(options), Audio.Gain(-40).Recognize(options), toleranceSeconds: 0.001);
    }

    [Theory]
    [InlineData(8_000)]
    [InlineData(44_100)]
    [InlineData(192_000)]
    public void The_sample_rate_does_not_matter(int rate) =>
        AssertSame(Audio.Recognize(), Strums.Of(Progression, rate: rate).Recognize(rate: rate), toleranceSeconds: 0.03);

    [Fact]
    public void An_MP3_gives_the_same_times_as_its_WAV()
    {
        float[] audio = Strums.Of(Progression, rate: 44_100);
        using AudioSource mp3 = AudioFile.Open(new MemoryStream(FFmpegTool.Encode(audio.AsAudio(), "a.mp3")[0]));

        AssertSame(audio.Recognize(rate: 44_100), Chords.Recognize(mp3), toleranceSeconds: 0.01);
    }

    [Theory]
    [MemberData(nameof(NonMusic.Kinds), MemberType = typeof(NonMusic))]
    public void What_is_not_music_has_no_chord_key_or_tempo(string kind)
    {
        ChordTrack track = NonMusic.Make(kind, seconds: 8).Recognize(rate: Signals.Rate);

        Assert.Equal([new ChordSegment(0, 8, null)], track.Segments);
        Assert.Null(track.Key);
        Assert.Null(track.Rhythm.BeatsPerMinute);
    }

    [Theory]
    [InlineData(0.6, 0.001, "C:maj G:maj")]
    [InlineData(2.9, 0.001, "C:maj G:maj")]
    [InlineData(2.9, 0, "C:maj G:maj")]
    [InlineData(3.6, 0.001, "C:maj N G:maj")]
    [InlineData(3.6, 0, "C:maj N G:maj")]
    public void No_gap_has_a_chord_but_a_chart_holds_one_through_a_rest(double gapSeconds, double roomNoise, string charted)
    {
        float[] audio = [.. Strums.Of("C"), .. Signals.WhiteNoise(gapSeconds, Strums.Rate, roomNoise), .. Strums.Of("G")];

        ChordTrack track = audio.Recognize();

        Assert.Equal(["C:maj", "N", "G:maj"], track.Segments.Select(segment => segment.Label));
        Assert.Equal(charted, string.Join(' ', track.HeldSegments.Select(segment => segment.Label)));
    }

    [Fact]
    public void Rests_start_when_the_strings_are_damped_and_end_with_the_next_strum()
    {
        float[] gap = Signals.WhiteNoise(0.6, Strums.Rate, 0.001);
        float[] audio = [.. Strums.Of("C", 0.8), .. gap, .. Strums.Of("C", 0.8), .. gap, .. Strums.Of("G", 0.8)];

        IReadOnlyList<ChordSegment> segments = audio.Recognize().Segments;

        double[] starts = [.. segments.Select(segment => segment.StartSeconds)];
        Assert.Equal(["C:maj", "N", "C:maj", "N", "G:maj"], segments.Select(segment => segment.Label));
        Assert.Equal([0, 0.8, 1.4, 2.2, 2.8], starts, (expected, actual) => Math.Abs(expected - actual) < 0.1);
        Assert.Equal(starts.Skip(1), segments.SkipLast(1).Select(segment => segment.EndSeconds));
    }

    [Fact]
    public void A_single_note_is_no_chord() => Assert.Equal("", Strums.OfKeys([45], 2).Recognize().Names());

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(Strums.Rate / 20)]
    public void A_tiny_clip_gives_an_empty_result(int samples) => Assert.All(
        Enum.GetValues<ChordMethod>(), method =>
            Assert.Empty(Audio[..samples].Recognize(new ChordOptions { Method = method }).Segments));

    [Fact]
    public void Samples_that_are_not_numbers_do_not_poison_the_rest()
    {
        float[] damaged = [.. Audio];
        (damaged[100], damaged[30_000], damaged[30_001]) = (float.NaN, float.PositiveInfinity, float.NaN);

        Assert.Equal(Progression, damaged.Recognize().Names());
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, 0)]
    public void Stereo_with_one_channel_inverted_or_silent_is_heard(float rightGain, int warnings)
    {
        AudioSource stereo =
            Signals.Interleave(Audio, [.. Audio.Select(sample => rightGain * sample)]).AsAudio(Strums.Rate, channels: 2);

        Assert.Equal(Progression, Chords.Recognize(stereo).Names());
        Assert.Equal(warnings, stereo.Warnings.Count);
    }

    [Theory]
    [InlineData(ChordMethod.Default)]
    [InlineData(ChordMethod.Mlp)]
    public void The_size_of_the_blocks_changes_nothing(ChordMethod method)
    {
        var options = new ChordOptions { Method = method };
        ChordTrack whole = Audio.Recognize(options);

        foreach (int blockSize in new[] { 1, 128, 441, 0 })
        {
            var analyzer = new ChordAnalyzer(options);
            Audio.WriteInBlocks(blockSize, analyzer.Write);
            ChordTrack cut = analyzer.Finish();
            Assert.Equal(whole.Segments, cut.Segments);
            Assert.Equal(whole.Rhythm.Beats, cut.Rhythm.Beats);
            Assert.Equal(whole.TuningHertz, cut.TuningHertz);
        }
    }

    [Fact]
    public void A_band_with_a_melody_gives_its_chords_key_and_tempo()
    {
        ChordTrack track = Chords.Recognize(DemoSong.Play(), new ChordOptions { Vocabulary = ChordVocabulary.Majmin });

        Assert.Equal(
            DemoSong.Chords.Select(chord => (Chord?)new Chord(chord.Root, ChordVocabulary.Majmin.Nearest(chord.Quality))),
            DemoSong.Chords.Select(
                (_, bar) => track.Segments.First(segment => segment.EndSeconds > (bar + 0.4) * DemoSong.BarSeconds).Chord));
        Assert.Equal(DemoSong.Key, track.Key);
        Assert.Equal(DemoSong.BeatsPerMinute, track.Rhythm.BeatsPerMinute.GetValueOrDefault(), 1.0);
    }

    [Theory]
    [InlineData("C major", 4f, 0f, 2f, 0f, 3f, 2f, 0f, 3f, 0f, 1f, 0f, 1f)]
    [InlineData("E minor", 1f, 0f, 1f, 0.5f, 5f, 0f, 2f, 3f, 0f, 2f, 0f, 3f)]
    [InlineData("", 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f)]
    public void The_key_of_a_melody_comes_from_its_notes(string key, params float[] seconds) =>
        Assert.Equal(key, KeyFinder.Of(seconds).ToString());

    private static void AssertSame(ChordTrack expected, ChordTrack actual, double toleranceSeconds)
    {
        Assert.NotEmpty(expected.Names());
        Assert.Equal(expected.Segments.Select(segment => segment.Chord), actual.Segments.Select(segment => segment.Chord));
        Assert.All(expected.Segments.Zip(actual.Segments), pair =>
            Assert.Equal(pair.First.StartSeconds, pair.Second.StartSeconds, toleranceSeconds));
    }
}
