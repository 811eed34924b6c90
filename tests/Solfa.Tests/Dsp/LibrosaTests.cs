using System.Runtime.InteropServices;

namespace Solfa.Tests;

/// <summary>Against the outputs that <c>Fixtures/Librosa/make.py</c> stored.</summary>
public class LibrosaTests
{
    private const int Rate = 22_050;

    private static readonly float[] Signal = Stored("signal");

    private static readonly Dictionary<string, SpectralFeature> Features = new()
    {
        ["mel"] = new MelSpectrum { Frames = new(Hop: 2048) },
        ["mel-htk"] = new MelSpectrum
        {
            Frames = new(1000, 1000),
            Bands = 24,
            MinHertz = 100,
            MaxHertz = 8000,
            Scale = MelScale.Htk,
            InDecibels = true,
        },
        ["mfcc"] = new Mfcc(),
        ["mfcc-liftered"] = new Mfcc { Bands = 40, Coefficients = 13, Lifter = 22 },
        ["chroma"] = new Chroma { A4Hertz = new Pitch(69.2).ToHertz() },
        ["onset-strength"] = new OnsetStrength(),
    };

    public static TheoryData<string> FeatureNames => [.. Features.Keys];

    [Theory]
    [MemberData(nameof(FeatureNames))]
    public void A_feature_is_the_same_whole_or_streamed_and_streams_without_allocating(string name)
    {
        List<float> streamed = [];
        var stream = new FeatureExtractor(Features[name], frame => streamed.AddRange(frame));
        var idle = new FeatureExtractor(Features[name], _ => { });

        Signal.WriteInBlocks(333, stream.Write);
        stream.Flush();

        AssertClose(Stored(name), [.. streamed]);
        Assert.Equal(streamed, Features[name].Extract(Signal.AsAudio(Rate)).Values.ToArray());
        Assert.Equal(0, Allocations.Of(() => idle.Write(Signal)));
    }

    [Theory]
    [InlineData(512, 200, WindowShape.Hann)]
    [InlineData(400, 150, WindowShape.Hamming)]
    [InlineData(64, 32, WindowShape.Blackman)]
    public void The_STFT_and_the_inverse_of_a_changed_one_agree(int size, int hop, WindowShape window)
    {
        var options = new StftOptions(size, hop, window);
        List<float> spectra = [], samples = [];
        var inverse = new InverseStft(options, block => samples.AddRange(block));
        var stft = new Stft(options, frame =>
        {
            spectra.AddRange([.. frame.Real, .. frame.Imaginary]);
            frame.Real[(size / 16)..].Clear();
            frame.Imaginary[(size / 16)..].Clear();
            inverse.Write(frame.Real, frame.Imaginary);
        });

        stft.Write(Signal.AsSpan(2000..3200));
        stft.Flush();
        inverse.Flush(1200);

        AssertClose(Stored($"stft-{size}"), [.. spectra]);
        AssertClose(Stored($"istft-{size}"), [.. samples]);
    }

    [Fact]
    public void Resampling_agrees_but_for_the_noise_at_the_band_edge() =>
        AssertClose(Stored("resampled")[..^20], Resampler.Resample(Signal.AsSpan(..6615), Rate, 16_000)[..^20], tolerance: 0.005);

    [Fact]
    public void Onsets_are_on_the_same_frames() =>
        AssertClose(Stored("onsets"), [.. Onsets.Detect(Signal.AsAudio(Rate)).Select(seconds => (float)seconds)]);

    [Theory]
    [InlineData(8)]
    [InlineData(19)]
    [InlineData(29)]
    [InlineData(39)]
    public void Each_note_peaks_in_the_band_of_the_constant_Q_transform(int frame) => Assert.Equal(
        Stored("cqt-peaks")[frame], Simd.IndexOfMax(new LogFrequencySpectrum().Extract(Signal.AsAudio(Rate))[frame]));

    private static float[] Stored(string name) =>
        [.. MemoryMarshal.Cast<byte, float>(File.ReadAllBytes($"{AppContext.BaseDirectory}/Fixtures/Librosa/{name}.f32"))];

    /// <summary>The tolerance is a share of the largest value.</summary>
    private static void AssertClose(float[] expected, float[] actual, double tolerance = 2e-5)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual, (one, other) => Math.Abs(one - other)).Max() / expected.Max(Math.Abs), 0, tolerance);
    }
}
