using System.Numerics.Tensors;
using Solfa.Training;

namespace Solfa.Tests;

public class InstrumentsTests
{
    private static InstrumentGuess Recognize(float[] samples, InstrumentMethod method = default, int rate = Signals.Rate) =>
        Instruments.Recognize(samples.AsAudio(rate), new InstrumentOptions { Method = method });

    public static TheoryData<InstrumentMethod> Methods => [.. Enum.GetValues<InstrumentMethod>()];

    [Fact]
    public void A_stopped_pipe_is_a_clarinet()
    {
        InstrumentGuess guess = Recognize(TestNotes.StoppedPipe());

        Assert.Equal("clarinet", guess.Classification.Label);
        Assert.True(guess.IsSolo);
        Assert.False(guess.IsUnsure);
    }

    [Fact]
    public void A_stiff_struck_string_is_a_piano() =>
        Assert.Equal("piano", Recognize(TestNotes.Struck(440, 0.0008)).Classification.Label);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Level_rate_and_leading_silence_do_not_change_the_answer(InstrumentMethod method)
    {
        float[] note = TestNotes.StoppedPipe().Shaped((0, 0.5), (0.08, 1), (0.1, 0.8), (2, 0.8));
        Classification plain = Recognize(note, method).Classification;

        InstrumentGuess[] variants =
        [
            Recognize(note.Gain(-40), method),
            Recognize(note.At(16_000), method, 16_000),
            Recognize(note.At(96_000), method, 96_000),
            Recognize([.. Signals.Silence(1), .. note], method),
        ];

        Assert.Equal(Instruments.Labels.Order(), plain.Probabilities.Keys.Order());
        Assert.Equal(1, plain.Probabilities.Values.Sum(), 1e-5);
        Assert.All(variants, guess => Assert.Equal(plain.Label, guess.Classification.Label));
        Assert.All(variants, guess => Assert.Equal(plain.Probability, guess.Classification.Probability, 0.03));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void What_has_no_pitch_has_no_instrument(InstrumentMethod method)
    {
        float[][] clips =
            [[], [0.5f], Signals.WhiteNoise(7.0 / Signals.Rate), Signals.Silence(1), [.. Enumerable.Repeat(0.3f, Signals.Rate)]];

        Assert.All(clips, clip =>
            Assert.True(Recognize(clip, method) is { Classification.Label: null, IsSolo: false, IsUnsure: true }));
    }

    [Fact]
    public void Noise_is_not_a_solo() => Assert.False(Recognize(Signals.WhiteNoise(2)).IsSolo);

    [Fact]
    public void A_band_is_not_a_solo() =>
        Assert.True(Instruments.Recognize(DemoSong.Play()) is { IsSolo: false, IsUnsure: true });

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void A_long_stream_is_cut_down_to_its_loudest_excerpts(int blockSize)
    {
        const int Rate = 100;
        float[] stream = Signals.WhiteNoise(600, Rate, amplitude: 0.01);
        stream[123 * Rate] = stream[477 * Rate] = 1;
        var keeper = new ExcerptKeeper(Rate);

        stream.WriteInBlocks(blockSize, keeper.Write);

        float[] clip = keeper.ToClip();
        Assert.InRange(clip.Length, 18 * Rate, 39 * Rate);
        Assert.Equal(2, clip.Count(sample => sample == 1));
    }

    [Fact]
    public void A_short_stream_is_kept_whole()
    {
        float[] stream = Signals.WhiteNoise(37.5, rate: 100);
        var keeper = new ExcerptKeeper(100);

        keeper.Write(stream);

        Assert.Equal(stream, keeper.ToClip());
    }

    [Fact]
    public void Harmonic_frames_hold_the_partials_and_their_stretch()
    {
        HarmonicFrame frame = new HarmonicMeter().Measure(TestNotes.Struck(262, 0.0004).At(HarmonicMeter.SampleRate))[15];

        Assert.Equal(Decibels.FromAmplitude(1 / 8.0), frame.Partials[7] - frame.Partials[0], 1.0);
        Assert.InRange(frame.Gaps[3] - frame.Partials[3], HarmonicFrame.Nothing, -45);

        // 600 log₂(1 + B n²) cents: 22.5 on average for partials 6 to 10, and 0.9 for the first two.
        Assert.Equal(21.6, frame.UpperStretchCents, 1.5);
    }

    [Fact]
    public void Note_vectors_ignore_level_and_tell_sounds_apart()
    {
        static float[]? Vector(float[] samples) => Pipeline.Run(samples.AsAudio(), new NoteVectorAnalyzer());
        static float Distance(float[]? a, float[]? b) => TensorPrimitives.Distance<float>(a, b);
        float[]? pipe = Vector(TestNotes.StoppedPipe());

        Assert.InRange(Distance(pipe, Vector(TestNotes.StoppedPipe().Gain(-30))), 0, 0.05);
        Assert.InRange(Distance(pipe, Vector(TestNotes.Struck(196, 0))), 2, 100);
        Assert.Null(Vector(Signals.Silence(1)));
    }

    [Fact]
    public void The_published_cues_are_those_of_the_signal()
    {
        PublishedCues cues = PublishedCues.Measure(Signals.Partials(441, 1, [0.4, 0.2, 0.1]).Shaped((0, 0), (0.2, 1), (1, 0.5)))!;

        // The onset is where the ramp reaches 1000 of 30500; crests are 100 samples apart.
        Assert.InRange(cues.AttackSamples, 8530 - 100, 8530 + 100);
        Assert.Equal(30_500f / cues.AttackSamples, cues.Slope);
        Assert.Equal([0.5f, 0.25f, 0], cues.OvertoneRatios[..3], (a, b) => Math.Abs(a - b) < 0.08);
    }

    [Theory]
    [InlineData(InstrumentMethod.Overtones, 4100, "violin")]
    [InlineData(InstrumentMethod.Attack, 4100, "cello")]
    [InlineData(InstrumentMethod.Attack, 1450, "piano")]
    [InlineData(InstrumentMethod.Slope, 1450, "guitar")]
    [InlineData(InstrumentMethod.Slope, 10, "piano")]
    [InlineData(InstrumentMethod.Vote, 4100, "cello")]
    [InlineData(InstrumentMethod.Vote, 1450, "piano")]
    public void Each_published_cue_picks_its_nearest_reference(InstrumentMethod method, int attackSamples, string expected)
    {
        static float[] Ratios(int strongest) =>
            [.. Enumerable.Range(0, PublishedCues.Overtones).Select(place => place == strongest ? 1 : 0.1f)];
        CueModel model = CueModel.Fit(
            [.. Instruments.Labels.Select((_, label) => new[] { new PublishedCues(1000 * (label + 1), Ratios(label)) })]);

        float[] probabilities = model.Probabilities(new PublishedCues(attackSamples, Ratios(2)), method);

        Assert.Equal(expected, Instruments.Labels[TensorPrimitives.IndexOfMax<float>(probabilities)]);
    }

    [Fact]
    public void A_transplant_gives_a_performance_the_other_instruments_overtones()
    {
        static HarmonicFrame[] Measure(double[] partials) =>
            new HarmonicMeter().Measure(Signals.Partials(440, 0.5, partials, HarmonicMeter.SampleRate));
        var hollow = new InstrumentExample("studio", "clarinet", IsAccompanied: false, Measure([0.3, 0.003, 0.3]));
        var transplant = new TimbreTransplant([hollow, hollow, hollow]);
        HarmonicFrame[] frames = Measure([0.3, 0.3, 0.03]);

        Assert.False(transplant.TryApply(frames, "flute", new Random(1)));
        Assert.True(transplant.TryApply(frames, "clarinet", new Random(1)));

        HarmonicFrame middle = frames[frames.Length / 2];
        Assert.Equal(-40, middle.Partials[1] - middle.Partials[0], 3.0);
        Assert.Equal(0, middle.Partials[2] - middle.Partials[0], 3.0);
    }
}
