using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The temporal branch's input: how a frame repeats, once its spectrum is flattened. Not thread-safe.</summary>
/// <param name="isFullBand">Whether all harmonics are heard, rather than those that pass the published high-pass filter.</param>
internal sealed class FrameAutocorrelation(bool isFullBand)
{
    /// <summary>Lags 0 to 568. The published input adds their mirror image, which tells a dense layer nothing new.</summary>
    public const int Lags = 569;

    /// <summary>Samples before the frame, in which the filter settles.</summary>
    public const int LeadInSamples = 192;

    private const double CutoffHertz = 1375;
    private const int FilterOrder = 10;
    private const int FftSize = 2048;
    private const int Bins = (FftSize / 2) + 1;
    private const int SmoothingBins = 24;
    private const float WhiteningFloor = 3e-6f;
    private const double WhiteningLimitHertz = 3500;

    // A cube root flattens the full band and keeps the voice's strong harmonics above the backing, which whitening does not.
    private const float MagnitudeExponent = 1 / 3f;

    // Brings typical values near 1, where the first layer learns fastest.
    private const float ZeroLagValue = 4;

    /// <summary>Above the limit a voice has few steady harmonics, and whitening would only lift noise.</summary>
    private static readonly float[] RollOff = [.. Enumerable.Range(0, Bins).Select(bin =>
        (float)(1 / (1 + Math.Pow(bin * DuplexFeatures.SampleRate / (FftSize * WhiteningLimitHertz), 8))))];

    private static readonly float[] Window = Windows.Hann(DuplexFeatures.FrameSamples);

    private readonly Biquad[] _butterworth = [.. Enumerable.Range(0, FilterOrder / 2).Select(section =>
        Biquad.HighPass(CutoffHertz, DuplexFeatures.SampleRate, q: 0.5 / double.CosPi((section + 0.5) / FilterOrder)))];

    private readonly RealFft _fft = new(FftSize);
    private readonly float[] _samples = new float[FftSize];
    private readonly float[] _magnitudes = new float[Bins];
    private readonly float[] _runningSums = new float[Bins + 1];

    /// <param name="samples">The lead-in and the frame.</param>
    /// <param name="lags">Takes <see cref="Lags"/> values.</param>
    public void Compute(ReadOnlySpan<float> samples, Span<float> lags)
    {
        Span<float> filtered = _samples.AsSpan(0, samples.Length);
        samples.CopyTo(filtered);
        foreach (Biquad section in isFullBand ? [] : _butterworth)
        {
            section.Process(filtered);
        }

        TensorPrimitives.Multiply(filtered[LeadInSamples..], Window, filtered[LeadInSamples..]);
        _fft.Magnitudes(filtered[LeadInSamples..], _magnitudes);
        if (isFullBand)
        {
            Compress(_fft.Real[..Bins]);
        }
        else
        {
            Whiten(_fft.Real[..Bins]);
        }

        _fft.Imaginary.Clear();
        _fft.Inverse(_samples);
        TensorPrimitives.Multiply(_samples.AsSpan(0, Lags), ZeroLagValue / (_samples[0] + 1e-12f), lags);
    }

    private void Compress(Span<float> power)
    {
        TensorPrimitives.Add(_magnitudes, 1e-18f, power);
        TensorPrimitives.Log(power, power);
        TensorPrimitives.Multiply(power, 2 * MagnitudeExponent, power);
        TensorPrimitives.Exp(power, power);
    }

    /// <summary>
    /// Divides by the local geometric mean. That also lifts the filter's slope back up, as far down as the floor allows.
    /// </summary>
    private void Whiten(Span<float> power)
    {
        TensorPrimitives.Add(_magnitudes, (WhiteningFloor * TensorPrimitives.Average<float>(_magnitudes)) + 1e-18f, power);
        TensorPrimitives.Log(power, power);
        for (int bin = 0; bin < Bins; bin++)
        {
            _runningSums[bin + 1] = _runningSums[bin] + power[bin];
        }

        for (int bin = 0; bin < Bins; bin++)
        {
            int from = Math.Max(0, bin - SmoothingBins), to = Math.Min(Bins, bin + SmoothingBins + 1);
            power[bin] = (_runningSums[to] - _runningSums[from]) / (to - from);
        }

        TensorPrimitives.Exp(power, power);
        TensorPrimitives.Divide(_magnitudes, power, power);
        TensorPrimitives.Multiply(power, power, power);
        TensorPrimitives.Multiply(power, RollOff, power);
    }
}
