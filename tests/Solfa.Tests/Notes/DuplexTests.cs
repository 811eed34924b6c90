using System.Numerics.Tensors;

namespace Solfa.Tests;

public class DuplexTests
{
    private static readonly float[] Voice = Signals.Glide(
        time => 220 * double.Exp2(0.02 * double.SinPi(11 * time)), 2.6, Signals.Bright(partials: 20), TestTunes.Rate);

    [Theory]
    [InlineData(MelodyMethod.Duplex, true)]
    [InlineData(MelodyMethod.Duplex, false)]
    [InlineData(MelodyMethod.Spectral, true)]
    [InlineData(MelodyMethod.Temporal, true)]
    [InlineData(MelodyMethod.TemporalFull, true)]
    public void Every_method_follows_a_voice_and_stops_at_silence(MelodyMethod method, bool useViterbi)
    {
        float[] audio = [.. Voice, .. Signals.Silence(0.5, TestTunes.Rate)];

        PitchTrack track = Melody.Extract(
            audio.AsAudio(TestTunes.Rate), new MelodyOptions { Method = method, UseViterbi = useViterbi });

        PitchFrame[] sung = [.. track.Frames.Where(frame => frame.Seconds is > 0.1 and < 2.5)];
        Assert.Equal(0.024, track.HopSeconds, 1e-9);
        Assert.InRange(sung.Count(frame => frame.Pitch?.Midi is > 56.4 and < 57.6), 0.9 * sung.Length, sung.Length);
        Assert.All(track.Frames.Where(frame => frame.Seconds > 2.7), frame => Assert.False(frame.IsPitched));
    }

    [Fact]
    public void Neither_blocks_nor_level_change_the_melody()
    {
        var analyzer = new DuplexAnalyzer(DuplexNetwork.Bundled(DuplexBranches.Both), useViterbi: true);
        IReadOnlyList<PitchFrame> whole = Extract(Voice).Frames;

        Voice.WriteInBlocks(0, analyzer.Write);

        Assert.Equal(whole, analyzer.Finish().Frames);
        Assert.All(whole.Zip(Extract(Voice.Gain(-40)).Frames), pair => Assert.Equal(pair.First.Hertz, pair.Second.Hertz, 0.5f));
    }

    [Fact]
    public void Noise_an_offset_hum_and_tiny_clips_have_no_melody()
    {
        float[][] clips =
        [
            [], new float[7], Signals.WhiteNoise(1, TestTunes.Rate), [.. Enumerable.Repeat(0.4f, TestTunes.Rate)],
            Signals.Partials(120, 1, [0.002, 0.001, 0.001], TestTunes.Rate),
        ];

        Assert.All(clips, clip => Assert.DoesNotContain(Extract(clip).Frames, frame => frame.IsPitched));
    }

    [Fact]
    public void The_template_has_its_ridges_at_the_harmonics()
    {
        float[] middle = HarmonicKernel.Template()[320..480];

        int[] peaks = [.. Enumerable.Range(1, 158).Where(bin => middle[bin] > middle[bin - 1] && middle[bin] >= middle[bin + 1])];

        Assert.Equal([0, 48, 76, 96, 111, 124, 135, 144, 152], peaks.Select(bin => bin - 4));
    }

    [Fact]
    public void The_kernel_and_its_gradient_agree_with_the_definition_of_a_convolution()
    {
        var network = new DuplexNetwork(DuplexBranches.Spectral);
        var kernel = new HarmonicKernel(network);
        float[] frames = Signals.WhiteNoise(7, DuplexFeatures.Size);
        float[] direction = Signals.WhiteNoise(1, HarmonicKernel.PatchSize, seed: 2);
        float[] weights = network.Kernel.Weights;
        float[] responses = new float[HarmonicKernel.PatchSize], gradient = new float[weights.Length];
        Signals.WhiteNoise(1, weights.Length, seed: 3).CopyTo(weights);
        Array.Fill(network.BinScales, 1);

        kernel.LoadPatch(frames, center: 3);
        kernel.Apply(responses);
        kernel.AddGradient(direction, gradient);

        foreach ((int row, int bin) in new[] { (0, 0), (3, 120), (6, 249) })
        {
            double sum = weights.Select((weight, tap) => (weight, Row: row + (tap / 160) - 2, Bin: bin + (tap % 160) - 80))
                .Where(tap => tap is { Row: >= 0 and < 7, Bin: >= 0 and < 250 })
                .Sum(tap => tap.weight * frames[(tap.Row * DuplexFeatures.Size) + tap.Bin]);
            Assert.Equal(sum, responses[(row * 250) + bin], 1e-4);
        }

        // The responses are linear in the weights.
        Assert.Equal(TensorPrimitives.Dot(responses, direction), TensorPrimitives.Dot(weights, gradient), 1e-2);
    }

    private static PitchTrack Extract(float[] audio) =>
        Melody.Extract(audio.AsAudio(TestTunes.Rate), new MelodyOptions { Method = MelodyMethod.Duplex });
}
