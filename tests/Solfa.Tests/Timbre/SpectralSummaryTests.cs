namespace Solfa.Tests;

public class SpectralSummaryTests
{
    private const double Bin = SpectralMeter.BinHertz, Nyquist = Signals.Rate / 2.0;

    private static IReadOnlyList<SpectralFrame> Frames(float[] samples) =>
        Timbre.Describe(samples.AsAudio(), new TimbreOptions { KeepFrames = true }).Frames;

    private static SpectralSummary Summarize(float[] samples) => Pipeline.Run(samples.AsAudio(), new SpectralAnalyzer())!;

    [Fact]
    public void A_sine_has_the_values_that_theory_gives()
    {
        SpectralFrame frame = Frames(Signals.Sine(50 * Bin, 0.3, amplitude: 1))[5];

        Assert.Equal(5 * 1024.0 / Signals.Rate, frame.Seconds, 1e-9);
        Assert.Equal(-3.01, frame.LevelDecibels, 0.01);
        Assert.Equal(100 * Bin, frame.ZeroCrossingsPerSecond, 1.1 * Bin);
        Assert.Equal(50 * Bin, frame.CentroidHertz, 0.5);
        Assert.Equal(0, frame.Flux, 1e-6);

        // The Hann window spreads it over three bins as ¼, ½, ¼. Rounding noise, far away, adds a little width.
        Assert.InRange(frame.BandwidthHertz, Bin / Math.Sqrt(2), 2 * Bin);
        Assert.Equal(51 * Bin, frame.RollOffHertz, 0.01);
    }

    [Fact]
    public void Two_sines_pull_the_centroid_by_their_amplitudes()
    {
        SpectralFrame frame = Frames(
            Signals.Mix(Signals.Sine(40 * Bin, 0.3, amplitude: 0.3), Signals.Sine(200 * Bin, 0.3, amplitude: 0.1)))[5];

        Assert.Equal(80 * Bin, frame.CentroidHertz, 1.0);
        Assert.Equal(160 * Bin * Math.Sqrt(0.75 * 0.25), frame.BandwidthHertz, 1.0);
        Assert.Equal(200 * Bin, frame.RollOffHertz, 0.01);
    }

    [Fact]
    public void White_noise_has_the_values_of_a_flat_spectrum()
    {
        SpectralSummary summary = Summarize(Signals.WhiteNoise(4));

        Assert.Equal(Nyquist, summary.ZeroCrossingsPerSecond.Mean, 0.01 * Nyquist);
        Assert.Equal(Nyquist / 2, summary.CentroidHertz.Mean, 0.005 * Nyquist);
        Assert.Equal(Nyquist / Math.Sqrt(12), summary.BandwidthHertz.Mean, 0.005 * Nyquist);
        Assert.Equal(0.85 * Nyquist, summary.RollOffHertz.Mean, 0.005 * Nyquist);
    }

    [Fact]
    public void Flux_between_two_unrelated_sines_is_the_sum_of_their_squared_shares()
    {
        var (meter, values) = (new SpectralMeter(), new float[SpectralFrame.Size]);

        meter.Measure(Signals.Sine(40 * Bin, 0.1).AsSpan(0, SpectralMeter.FrameSize), values);
        meter.Measure(Signals.Sine(90 * Bin, 0.1).AsSpan(0, SpectralMeter.FrameSize), values);

        Assert.Equal(2 * (0.0625 + 0.25 + 0.0625), new SpectralFrame(0, values).Flux, 1e-3);
    }

    // A frame that overlaps a burst is loud, which widens each burst by about a frame: 0.04 s.
    [Theory]
    [InlineData(1.0, 0)]
    [InlineData(0.25, 0.71)]
    public void Low_energy_is_the_share_of_time_between_bursts(double loudShare, double expected)
    {
        float[] samples = [.. Signals.Sine(440, 8)
            .Select((sample, index) => index % Signals.Rate < loudShare * Signals.Rate ? sample : sample / 10)];

        Assert.Equal(expected, Summarize(samples).LowEnergyShare, 0.025);
    }

    [Fact]
    public void Mfcc_agree_with_their_definition()
    {
        float[] samples = Signals.Mix(Signals.Partials(220, 0.2, Signals.Bright()), Signals.WhiteNoise(0.2, amplitude: 0.01));

        double[] expected = TextbookMfcc.Of(samples[SpectralMeter.FrameSize..(2 * SpectralMeter.FrameSize)]);

        Assert.Equal(expected, Frames(samples)[3].Mfcc.ToArray().Select(value => (double)value), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void A_summary_is_the_mean_and_deviation_of_the_frames()
    {
        float[] sweep = Signals.Glide(seconds => 500 + (2000 * seconds), 1, [0.5]);
        double[] centroids = [.. Frames(sweep).Select(frame => (double)frame.CentroidHertz)];
        double mean = centroids.Average();

        Statistic summary = Summarize(sweep).CentroidHertz;

        Assert.Equal(mean, summary.Mean, 0.01);
        Assert.Equal(Math.Sqrt(centroids.Average(value => Math.Pow(value - mean, 2))), summary.StandardDeviation, 0.01);
    }

    [Fact]
    public void Level_and_faint_noise_before_the_sound_do_not_change_a_summary()
    {
        float[] note = TestNotes.StoppedPipe();
        SpectralSummary plain = Summarize(note);

        Assert.All([Summarize(note.Gain(-40)), Summarize([.. Signals.WhiteNoise(1, amplitude: 1e-5), .. note])], summary =>
        {
            Assert.Equal(plain.CentroidHertz.Mean, summary.CentroidHertz.Mean, 0.03 * plain.CentroidHertz.Mean);
            Assert.Equal(plain.Mfcc[1].Mean, summary.Mfcc[1].Mean, 0.03 * Math.Abs(plain.Mfcc[1].Mean));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(441)]
    [InlineData(0)]
    public void How_the_stream_is_cut_changes_nothing(int blockSize)
    {
        float[] note = TestNotes.StoppedPipe();
        TimbreDescription whole = Timbre.Describe(note.AsAudio());
        var analyzer = new TimbreAnalyzer(new TimbreOptions());

        note.WriteInBlocks(blockSize, analyzer.Write);

        TimbreDescription cut = analyzer.Finish();
        Assert.Equal(whole.Spectrum!.Mfcc, cut.Spectrum!.Mfcc);
        Assert.Equal(whole.Note!.OvertoneRatios, cut.Note!.OvertoneRatios);
        Assert.Equal(whole.Waveform.Stretches, cut.Waveform.Stretches);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(44_100)]
    public void Silence_has_no_descriptors(int samples)
    {
        TimbreDescription description = Timbre.Describe(new float[samples].AsAudio());

        Assert.Null(description.Spectrum);
        Assert.Null(description.Note);
    }
}
