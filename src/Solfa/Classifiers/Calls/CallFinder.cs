using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Finds the calls in a field recording. Each band's background is measured afresh every few seconds, so steady wind, water, hum
/// and insects are not calls, however loud they are.
/// </summary>
internal sealed class CallFinder : IAudioSink
{
    public const int Bands = 48;
    public const int MaxCallFrames = 512;
    public const double TopHertz = 11_500;

    private const int Rate = 24_000;
    private const int FrameSize = 256;
    private const int Hop = 96;
    private const double HopSeconds = (double)Hop / Rate;

    // In frames of 4 ms.
    private const int BlockFrames = 2048;
    private const int MinCallFrames = 8;
    private const int MaxGapFrames = 60;
    private const int MarginFrames = 6;
    private const int SmoothingFrames = 8;
    private const int MinClipFrames = 25;
    private const int MaxClipFrames = 1000;

    private const int BandsPerRegister = 4;
    private const double BackgroundShare = 0.25;
    private const float BackgroundRange = 1e-6f;
    private const float MinBackground = 1e-13f;
    private const float SilentPower = 1e-10f;

    // The natural log of power over background: 7.4 dB, which noise alone does not reach once it is smoothed.
    private const float CallThreshold = 1.7f;
    private const float ClarityOrigin = 1.5f;

    // Steady noise has no band this many times as strong as some on both sides, nor a moment so much stronger than another.
    private const float NoiseContrast = 4;
    private const int NeighborBands = 6;

    private static readonly FilterBank Mel = FilterBank.Mel(Bands, RealFft.MinSize, Rate, lowHertz: 150, TopHertz);

    private readonly Action<Call> _onCall;
    private readonly Framer _framer;
    private readonly Spectrum _spectrum = new(Windows.Hann(FrameSize), RealFft.MinSize);
    private readonly FrameHistory _history = new(Bands, BlockFrames);
    private readonly float[] _centered = new float[FrameSize];
    private long _droppedFrames;
    private int _searchedFrames;
    private bool _foundAny;

    public CallFinder(Action<Call> onCall)
    {
        _onCall = onCall;
        _framer = new Framer(FrameSize, Hop, OnFrame, center: 0);
    }

    public int SampleRate => Rate;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    /// <summary>
    /// Ends the stream. A short, audible clip in which nothing stands out was trimmed to its call, and counts as one, unless it
    /// is only hiss or rumble.
    /// </summary>
    public void Flush()
    {
        if (_history.Count < MinClipFrames)
        {
            return;
        }

        Search(isLast: true);
        if (!_foundAny && _framer.Frames <= MaxClipFrames)
        {
            float[][] power = _history.ToSeries(Math.Min(_history.Count, MaxCallFrames));
            if (Series.Quantile(Series.Sum(power), 0.5) > Bands * SilentPower && !IsSteadyNoise(power))
            {
                _onCall(new Call(0, (double)_framer.Samples / Rate, 1, power, new float[Bands]));
            }
        }
    }

    private static bool IsSteadyNoise(float[][] power)
    {
        var widths = new float[Bands];
        Mel.Apply([.. Enumerable.Repeat(1f, (RealFft.MinSize / 2) + 1)], widths);
        float[] density = [.. power.Zip(widths, (band, width) => Series.Mean(band) / width)];
        bool hasPeak = Enumerable.Range(1, Bands - 2).Any(band => density[band] > NoiseContrast * Math.Max(
            density[Math.Max(0, band - NeighborBands)..band].Min(), density.Skip(band + 1).Take(NeighborBands).Min()));

        // Rumble swings by chance, so the bands are summed at equal loudness.
        float[] loudness = Series.Downsample(Series.Sum(power.Each(Series.Loudness)), SmoothingFrames);
        return !hasPeak && MathF.Pow(Series.Quantile(loudness, 0.9) / Series.Quantile(loudness, 0.1), 4) < NoiseContrast;
    }

    /// <summary>The quiet quarter of each band, but no more than 60 dB under the loudest moment.</summary>
    private static float[] BackgroundOf(float[][] power)
    {
        float[][] smooth = power.Each(band => Series.Downsample(band, 4));
        float lowest = Math.Max(MinBackground, BackgroundRange * smooth.Max(band => TensorPrimitives.Max<float>(band)));
        return smooth.Each(band => Math.Max(lowest, Series.Quantile(band, BackgroundShare)));
    }

    /// <summary>For each frame, how far its most prominent register stands above the background.</summary>
    private static float[] ProminenceOf(float[][] power, float[] background)
    {
        var prominence = new float[power[0].Length];
        float[][] ratios = [.. power.Select((band, index) => Series.Scaled(band, 1 / background[index]))];
        foreach (float[] register in Series.Merge(ratios, BandsPerRegister))
        {
            TensorPrimitives.Max(prominence, Smooth(Series.Log(register, 1e-9f)), prominence);
        }

        return prominence;
    }

    /// <summary>The moving average, with zeros beyond the ends.</summary>
    private static float[] Smooth(float[] series)
    {
        var margin = new float[SmoothingFrames / 2];
        float[] padded = [.. margin, .. series, .. margin];
        return Series.Average([.. Enumerable.Range(0, SmoothingFrames).Select(shift => padded[shift..(shift + series.Length)])]);
    }

    /// <summary>The end of the call that starts at a frame: after its last prominent frame before a long gap.</summary>
    private static int EndOfCall(float[] prominence, int start)
    {
        int end = start + 1, limit = Math.Min(prominence.Length, start + MaxCallFrames - (2 * MarginFrames));
        for (int frame = end; frame < limit && frame < end + MaxGapFrames; frame++)
        {
            end = prominence[frame] > CallThreshold ? frame + 1 : end;
        }

        return end;
    }

    private void OnFrame(ReadOnlySpan<float> frame)
    {
        // Frames this short would leak a DC offset into the lowest bands.
        TensorPrimitives.Subtract(frame, TensorPrimitives.Sum(frame) / FrameSize, _centered);
        Span<float> power = _spectrum.Of(_centered);
        TensorPrimitives.Multiply(power, power, power);
        Mel.Apply(power, _history.Append());
        if (_history.IsFull)
        {
            Search(isLast: false);

            // What is kept of the searched frames helps to measure the next background.
            int dropped = _searchedFrames - MaxCallFrames;
            _history.Drop(dropped);
            _droppedFrames += dropped;
            _searchedFrames -= dropped;
        }
    }

    /// <summary>
    /// Reports the calls in the frames not yet searched, but for those that might run on into frames still to come.
    /// </summary>
    private void Search(bool isLast)
    {
        float[][] power = _history.ToSeries(_history.Count);
        float[] background = BackgroundOf(power), prominence = ProminenceOf(power, background);
        while (_searchedFrames < prominence.Length - (isLast ? 0 : MaxCallFrames))
        {
            int start = _searchedFrames;
            int end = prominence[start] > CallThreshold ? EndOfCall(prominence, start) : start + 1;
            _searchedFrames = end;
            if (end - start >= MinCallFrames)
            {
                Range frames = Math.Max(0, start - MarginFrames)..Math.Min(prominence.Length, end + MarginFrames);
                float clarity = prominence[frames].Sum(value => Math.Max(0, value - ClarityOrigin));
                _foundAny = true;
                _onCall(new Call(SecondsOf(start), SecondsOf(end), clarity, power.Each(band => band[frames]), background));
            }
        }
    }

    private double SecondsOf(int frame) => ((_droppedFrames + frame) * HopSeconds) + (FrameSize / 2.0 / Rate);
}
