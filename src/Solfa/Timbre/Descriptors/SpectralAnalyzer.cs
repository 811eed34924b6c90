using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Summarises the short-term descriptors of a stream. The answer is null on silence.</summary>
internal sealed class SpectralAnalyzer : IAnalyzer<SpectralSummary?>
{
    private const int Hop = 1024;
    private const double HopSeconds = (double)Hop / SpectralMeter.SampleRate;
    private const double RangeDecibels = 50;
    private const int TextureReachFrames = (int)(0.5 / HopSeconds);

    // Without a margin, rounding would make half the frames of a steady tone count as low.
    private const float LowEnergyMargin = 0.98f;

    private readonly SpectralMeter _meter = new();
    private readonly GatedStatistics _statistics = new(SpectralFrame.Size, RangeDecibels);
    private readonly float[] _values = new float[SpectralFrame.Size];
    private readonly float[] _totalPower = new float[SpectralMeter.Bins];
    private readonly List<float> _amplitudes = [];
    private readonly Action<SpectralFrame>? _onFrame;
    private readonly Framer _framer;

    /// <param name="onFrame">Receives every frame, if they are wanted.</param>
    public SpectralAnalyzer(Action<SpectralFrame>? onFrame = null)
    {
        _onFrame = onFrame;
        _framer = new Framer(SpectralMeter.FrameSize, Hop, Measure);
    }

    public int SampleRate => SpectralMeter.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public SpectralSummary? Finish()
    {
        _framer.Flush();
        if (_statistics.Summarize() is not { } statistics)
        {
            return null;
        }

        float[] meanSpectrum = Array.ConvertAll(_totalPower, sum => MathF.Sqrt(sum / _framer.Frames));
        return new SpectralSummary(statistics, LowEnergyShare(), meanSpectrum);
    }

    private void Measure(ReadOnlySpan<float> frame)
    {
        _meter.Measure(frame, _values);
        _onFrame?.Invoke(new SpectralFrame(_framer.Frames * HopSeconds, [.. _values]));
        float level = _values[SpectralFrame.Level];
        _amplitudes.Add((float)Decibels.ToAmplitude(level));
        if (level > SpectralMeter.SilentDecibels)
        {
            _statistics.Add(level, _values);
            TensorPrimitives.Add(_totalPower, _meter.Power, _totalPower);
        }
    }

    /// <summary>Silence at either end is left out; pauses inside count, as they are what the descriptor is for.</summary>
    private double LowEnergyShare()
    {
        ReadOnlySpan<float> amplitudes = CollectionsMarshal.AsSpan(_amplitudes);
        float floor = TensorPrimitives.Max(amplitudes) * (float)Decibels.ToAmplitude(-RangeDecibels);
        int first = _amplitudes.FindIndex(value => value >= floor), last = _amplitudes.FindLastIndex(value => value >= floor);
        amplitudes = amplitudes[first..(last + 1)];
        int low = 0;
        for (int frame = 0; frame < amplitudes.Length; frame++)
        {
            ReadOnlySpan<float> texture = amplitudes.Around(frame, TextureReachFrames);
            low += amplitudes[frame] < LowEnergyMargin * TensorPrimitives.Average(texture) ? 1 : 0;
        }

        return (double)low / amplitudes.Length;
    }
}
