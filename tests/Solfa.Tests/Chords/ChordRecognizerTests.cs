namespace Solfa.Tests;

public class ChordRecognizerTests
{
    private const int Tick = Strums.Rate / 50;

    public static TheoryData<ChordMethod> Methods => [.. Enum.GetValues<ChordMethod>()];

    [Fact]
    public void A_new_chord_shows_within_half_a_second_and_then_holds()
    {
        var recognizer = new ChordRecognizer(Strums.Rate);

        foreach (string name in "C Dm7 G7 Em Fmaj7 Bdim Am".Split(' '))
        {
            string?[] shown = [.. Strums.Of(name, secondsEach: 2).Chunk(Tick).Select(tick => recognizer.Write(tick).Chord?.Name)];

            Assert.Equal([name], shown.Skip((Strums.Rate / 2 / Tick) - 1).Distinct());
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_strum_has_a_chord_and_a_profile_and_silence_is_not_playing(ChordMethod method)
    {
        var recognizer = new ChordRecognizer(Strums.Rate, new ChordOptions { Method = method, UseHarmonicProduct = false });

        ChordReading strum = recognizer.Write(Strums.Of("Am", secondsEach: 1));
        int[] strongest = [.. recognizer.PitchClassStrengths.ToArray().Index().OrderByDescending(note => note.Item)
            .Take(3).Select(note => note.Index).Order()];
        ChordReading silence = recognizer.Write(Signals.Silence(1.5, Strums.Rate));

        Assert.Equal(("Am", true), (strum.Chord?.Name, strum.IsPlaying));
        Assert.InRange(strum.Confidence, 0.5, 1);
        Assert.Equal([0, 4, 9], strongest);
        Assert.Equal((null, false), (silence.Chord, silence.IsPlaying));
        Assert.Equal(new float[12], recognizer.PitchClassStrengths.ToArray());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Noise_is_not_playing(ChordMethod method) =>
        Assert.False(
            new ChordRecognizer(Signals.Rate, new ChordOptions { Method = method }).Write(Signals.WhiteNoise(1.2)).IsPlaying);

    [Theory]
    [InlineData(ChordMethod.Default, 57)]
    [InlineData(ChordMethod.Mlp, 60, 61, 62, 63, 64, 65, 66)]
    public void Notes_that_make_no_chord_give_no_matching_chord(ChordMethod method, params int[] keys)
    {
        var recognizer = new ChordRecognizer(Strums.Rate, new ChordOptions { Method = method });

        ChordReading reading = recognizer.Write(Strums.OfKeys(keys, 1));

        Assert.Equal((null, true), (reading.Chord, reading.IsPlaying));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_strum_under_the_gate_is_not_playing(ChordMethod method) => Assert.False(
        new ChordRecognizer(Strums.Rate, new ChordOptions { Method = method, GateDecibels = -40 })
            .Write(Strums.Of("C", 1).Gain(-30)).IsPlaying);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Listening_does_not_allocate(ChordMethod method)
    {
        float[] audio = Strums.Of("C F#m7", secondsEach: 1, rate: 48_000);
        var recognizer = new ChordRecognizer(48_000, new ChordOptions { Method = method });
        recognizer.Write(audio);

        Assert.Equal(0, Allocations.Of(() =>
        {
            for (int start = 0; start < audio.Length; start += 480)
            {
                recognizer.Write(audio.AsSpan(start, 480));
            }
        }));
    }

    [Fact]
    public void The_size_of_the_blocks_changes_nothing_and_invalid_samples_pass()
    {
        float[] audio = Strums.Of("E A#", secondsEach: 1, a4Hertz: 432, rate: 22_050);
        audio[5000] = float.NaN;
        var options = new ChordOptions { Key = Key.Parse("F") };
        ChordReading whole = new ChordRecognizer(22_050, options).Write(audio);

        Assert.Equal("Bb", whole.Chord?.Name);
        foreach (int blockSize in new[] { 1, 128, 441, 0 })
        {
            var recognizer = new ChordRecognizer(22_050, options);
            audio.WriteInBlocks(blockSize, block => recognizer.Write(block));
            Assert.Equal(whole, recognizer.Current);
            Assert.Equal(432, recognizer.TuningHertz, 1.0);
        }
    }
}
