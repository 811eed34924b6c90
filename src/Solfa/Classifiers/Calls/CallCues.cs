using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Describes one call: where its energy lies, how it moves, and how fast it trills. Not thread-safe.</summary>
internal sealed class CallCues
{
    private const int Coefficients = 16;
    private const int BandsPerPeakBin = 3;
    private const int BandsPerRegister = 8;
    private const float MaxSlopeBands = 4;

    // The ratio of powers, under the call's peak, that its levels tell apart: without the background and with it.
    private const float CleanRange = 1e4f, NoisyRange = 1e5f;

    // In multiples of the background: what is taken away, and how much above that is faded out.
    private const float RemovedBackground = 3, FadedBackground = 20;

    private static readonly Dct Cepstrum = new(CallFinder.Bands, Coefficients);
    private static readonly Dct Ripples = new(CallFinder.Bands, CallFinder.Bands);

    // Rates of change up to 125 Hz, as bins.
    private static readonly int[] FineRateEdges = [1, 3, 6, 10, 15, 22, 32, 46, 66, 96, 136, 190, 257];
    private static readonly int[] CoarseRateEdges = [0, 4, 12, 28, 60, 128, 257];
    private static readonly int[] RippleEdges = [0, 1, 3, 6, 10, 16, 24, 34, 48];

    private readonly SeriesSpectra _transform = new(CallFinder.MaxCallFrames);

    /// <summary>Groups of related values, most of them of the call's shape.</summary>
    public float[][] WithShapes(Call call)
    {
        (float[][] clean, float[][] levels, float[][] noisyLevels, float[] weights) = Prepare(call);
        return
        [
            CepstralMoments(levels, weights),
            CepstralMoments(noisyLevels, weights),
            Patterns(clean.Each(Series.Loudness)),
            Contour(Series.Transpose(clean), weights)[^1],
            .. CallShapes.Of(clean),
        ];
    }

    /// <summary>Groups of related values, most of them of its spectrum, which says much of the microphone too.</summary>
    public float[][] WithSpectra(Call call)
    {
        (float[][] clean, float[][] levels, float[][] noisyLevels, float[] weights) = Prepare(call);
        float[][] loudness = clean.Each(Series.Loudness);
        return
        [
            MeanAndPeakSpectrum(levels, weights),
            CepstralMoments(levels, weights),
            CepstralMoments(noisyLevels, weights),
            Trills(loudness),
            Patterns(loudness),
            .. Contour(Series.Transpose(clean), weights),
        ];
    }

    /// <summary>The power without the background, the levels without and with it, and each frame's share by amplitude.</summary>
    private static (float[][] Clean, float[][] Levels, float[][] NoisyLevels, float[] Weights) Prepare(Call call)
    {
        float[][] clean = ToPeakOfOne([.. call.Power.Select((band, index) => Denoise(band, call.Background[index]))]);
        float[] amplitudes = Series.Sqrt(Series.Sum(clean));
        return (
            clean,
            clean.Each(band => Series.Log(Series.Scaled(band, CleanRange), 1)),
            ToPeakOfOne(call.Power).Each(band => Series.Log(band, 1 / NoisyRange)),
            Series.Scaled(amplitudes, 1 / (amplitudes.Sum() + 1e-9f)));
    }

    /// <summary>Takes the background away, and fades out what barely rose above it.</summary>
    private static float[] Denoise(float[] power, float background) => Array.ConvertAll(power, value =>
    {
        float excess = Math.Max(0, value - (RemovedBackground * background));
        float knee = FadedBackground * background;
        return excess < knee ? excess * (excess / knee) : excess;
    });

    private static float[][] ToPeakOfOne(float[][] power)
    {
        float gain = 1 / (power.Max(band => TensorPrimitives.Max<float>(band)) + 1e-30f);
        return power.Each(band => Series.Scaled(band, gain));
    }

    private static float LogDeviation(float[] series, float[] weights)
    {
        float mean = Series.Dot(series, weights);
        float variance = Series.Dot(Series.Product(series, series), weights) - (mean * mean);
        return MathF.Log(MathF.Sqrt(Math.Max(0, variance)) + 0.1f);
    }

    private static float[] MeanAndPeakSpectrum(float[][] levels, float[] weights) =>
    [
        .. Series.Downsample(levels.Each(band => Series.Dot(band, weights)), 2),
        .. Series.Downsample(levels.Each(band => TensorPrimitives.Max<float>(band)), 2),
    ];

    private static float[] CepstralMoments(float[][] levels, float[] weights)
    {
        float[][] cepstrum = Cepstrum.Transform(levels);
        return
        [
            .. cepstrum.Each(series => Series.Dot(series, weights)),
            .. cepstrum.Each(series => LogDeviation(series, weights)),
            .. cepstrum.Each(series => LogDeviation(Series.Delta(series), weights)),
        ];
    }

    /// <summary>Two groups: where the strongest band dwells; and the call's length, width, slope and their spreads.</summary>
    private static float[][] Contour(float[][] frames, float[] weights)
    {
        float[] peaks = frames.Each(frame => (float)TensorPrimitives.IndexOfMax<float>(frame));
        var dwelling = new float[CallFinder.Bands / BandsPerPeakBin];
        for (int frame = 0; frame < frames.Length; frame++)
        {
            dwelling[(int)peaks[frame] / BandsPerPeakBin] += weights[frame];
        }

        float[] bands = [.. Enumerable.Range(0, CallFinder.Bands).Select(band => (float)band)];
        float[][] shares = frames.Each(frame => Series.Scaled(frame, 1 / (TensorPrimitives.Sum<float>(frame) + 1e-20f)));
        float[] centers = shares.Each(share => Series.Dot(share, bands));
        float[] slopes = Array.ConvertAll(Series.Delta(centers), slope => Math.Clamp(slope, -MaxSlopeBands, MaxSlopeBands));
        float[] widths = shares.Each(share => LogDeviation(bands, share));
        float[][] tracks = [peaks, centers, widths, shares.Each(Entropy), slopes, [.. slopes.Select(Math.Abs)]];
        float[] shape =
        [
            MathF.Log(frames.Length),
            Entropy(weights),
            .. tracks.Each(track => Series.Dot(track, weights)),
            .. tracks.Each(track => LogDeviation(track, weights)),
        ];
        return [Series.Sqrt(dwelling), shape];
    }

    private static float Entropy(float[] shares) => -Series.Dot(shares, Series.Log(shares, 1e-9f));

    /// <summary>Logs of the bands' means, each relative to the mean of them all.</summary>
    private static float[] RelativeBands(float[][] spectra, int[] edges, float floor)
    {
        float gain = spectra.Length / (spectra.Sum(Series.Mean) + 1e-9f);
        return [.. spectra.SelectMany(spectrum => Series.Log(Series.Scaled(Series.Bands(spectrum, edges), gain), floor))];
    }

    /// <summary>The modulation spectrum of each of six registers.</summary>
    private float[] Trills(float[][] loudness)
    {
        float[][] registers = Series.Merge(loudness, BandsPerRegister).Each(Series.Centered);
        return RelativeBands(registers.Each(_transform.Magnitudes), FineRateEdges, floor: 0.05f);
    }

    /// <summary>
    /// The modulation spectra of broad and fine ripples across frequency, which change little with the call's pitch.
    /// </summary>
    private float[] Patterns(float[][] loudness)
    {
        float[][] spectra = Ripples.Transform(loudness).Each(_transform.Magnitudes);
        float[][] merged = [.. RippleEdges.Zip(RippleEdges.Skip(1), (start, end) => Series.Average(spectra[start..end]))];
        return RelativeBands(merged, CoarseRateEdges, floor: 0.01f);
    }
}
