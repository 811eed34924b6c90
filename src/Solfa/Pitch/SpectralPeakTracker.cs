using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The two published FFT methods, applied frame by frame: the strongest peak of the spectrum, or its first.</summary>
internal sealed class SpectralPeakTracker : IPitchStream
{
    private const int Rate = 8000;
    private const int FrameSize = 1024;
    private const int HopSamples = 80;
    private const int FftSize = 8192;
    private const int LowestBin = 30 * FftSize / Rate;
    private const float FirstPeakShare = 0.1f;

    // The publication has no "no pitch". White noise peaks at about three times its mean, and a tone at far more.
    private const float PitchedPeakToMean = 8;
    private const float PitchedShareOfLevel = 0.05f;

    private readonly bool _takesFirstPeak;
    private readonly Action<PitchFrame> _onFrame;
    private readonly Framer _framer;
    private readonly PitchGate _gate = new(Rate, FrameSize);
    private readonly Spectrum _spectrum = new(Windows.Hann(FrameSize), FftSize);
    private readonly LevelFollower _level = new((double)HopSamples / Rate);
    private readonly float[] _centered = new float[FrameSize];

    public SpectralPeakTracker(bool takesFirstPeak, Action<PitchFrame> onFrame)
    {
        (_takesFirstPeak, _onFrame) = (takesFirstPeak, onFrame);
        _framer = new Framer(FrameSize, HopSamples, OnSamples);
    }

    public int SampleRate => Rate;

    public double HopSeconds => (double)HopSamples / Rate;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public void Drain()
    {
    }

    public void Flush() => _framer.Flush();

    private void OnSamples(ReadOnlySpan<float> frame)
    {
        TensorPrimitives.Subtract(frame, TensorPrimitives.Sum(frame) / FrameSize, _centered);
        ReadOnlySpan<float> magnitudes = _spectrum.Of(_centered), band = magnitudes[LowestBin..^1];
        float strongest = TensorPrimitives.Max(band);
        int peak = FindFirstPeak(magnitudes, _takesFirstPeak ? FirstPeakShare * strongest : strongest);
        double bin = peak == 0 ? 0 : peak + Spectrum.VertexOffset(magnitudes[peak - 1], magnitudes[peak], magnitudes[peak + 1]);

        // An edge or a rumble falls from 0 Hz, and the ripples on that slope are no peaks.
        bool isAudible = strongest >= PitchedShareOfLevel * _level.Follow(strongest);
        bool isPeaked = peak > 0 && strongest >= TensorPrimitives.Max(magnitudes[..LowestBin]);
        float noisePeak = PitchedPeakToMean * TensorPrimitives.Average(band);
        float confidence = isAudible && isPeaked ? strongest / (strongest + noisePeak) : 0;
        double rms = TensorPrimitives.Norm(_centered) / Math.Sqrt(FrameSize);
        _onFrame(_gate.Judge(_framer.Frames * HopSamples, _framer.Samples, bin * Rate / FftSize, confidence, rms));
    }

    /// <summary>The lowest local maximum that reaches a height, or 0.</summary>
    private static int FindFirstPeak(ReadOnlySpan<float> magnitudes, float height)
    {
        for (int bin = LowestBin; bin < magnitudes.Length - 1; bin++)
        {
            if (magnitudes[bin] >= height && magnitudes[bin] > magnitudes[bin - 1] && magnitudes[bin] >= magnitudes[bin + 1])
            {
                return bin;
            }
        }

        return 0;
    }
}
