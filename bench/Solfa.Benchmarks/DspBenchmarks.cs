using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using FftFlat;

namespace Solfa.Benchmarks;

/// <summary>The signal processing that every analyser starts with.</summary>
public class DspBenchmarks
{
    private const int FftSize = 2048;

    private readonly float[] _second = [.. Enumerable.Range(0, 44_100).Select(index => MathF.Sin(0.1f * index))];
    private readonly double[] _doubles = new double[FftSize + 2];
    private readonly RealFft _fft = new(FftSize);
    private readonly RealFourierTransform _fftFlat = new(FftSize);
    private readonly Resampler _resampler = new(44_100, 16_000);
    private readonly PitchCues _cues = new(MelodyModel.Create().Layout);

    [Benchmark]
    public void Fft2048() => _fft.Forward(_second.AsSpan(0, FftSize));

    [Benchmark]
    public void Fft2048WithFftFlat()
    {
        TensorPrimitives.ConvertChecked<float, double>(_second.AsSpan(0, FftSize), _doubles);
        _fftFlat.Forward(_doubles);
    }

    [Benchmark]
    public int ResampleOneSecond() => _resampler.Process(_second).Length;

    [Benchmark(OperationsPerInvoke = PitchCues.BatchFrames)]
    public void MelodyCuesOfOneFrame() => _cues.Of(_second, PitchCues.BatchFrames);
}
