using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Turns each frame into what the duplex network hears: a log-frequency spectrum, then an autocorrelation.</summary>
internal sealed class DuplexFeatures
{
    public const int SampleRate = 16_000;
    public const int Hop = 384;
    public const double HopSeconds = (double)Hop / SampleRate;
    public const int FrameSamples = 768;
    public const int Bins = 250;
    public const int BinsPerOctave = 48;
    public const int Size = Bins + FrameAutocorrelation.Lags;

    private const int FftSize = 1024;
    private const double LowestHertz = 100;
    private const double LevelSeconds = 3;
    private const float RelativeFloor = 1e-5f;
    private const float SilentPower = 1e-13f;

    private static readonly float[] FftBinOf =
    [
        .. Enumerable.Range(0, Bins)
            .Select(bin => (float)(LowestHertz * double.Exp2((double)bin / BinsPerOctave) * FftSize / SampleRate)),
    ];

    private readonly Spectrum _spectrum = new(Windows.Hann(FrameSamples), FftSize);
    private readonly FrameAutocorrelation? _autocorrelation;
    private readonly Action<ReadOnlySpan<float>> _onFrame;
    private readonly float[] _features = new float[Size];
    private double _level;
    private int _heardFrames;

    /// <param name="branches">The branches to feed. Without the temporal one, the autocorrelation is left zero.</param>
    /// <param name="onFrame">Receives the <see cref="Size"/> values of each frame.</param>
    public DuplexFeatures(DuplexBranches branches, Action<ReadOnlySpan<float>> onFrame)
    {
        const int LeadIn = FrameAutocorrelation.LeadInSamples;
        _autocorrelation = branches.HasFlag(DuplexBranches.Temporal)
            ? new FrameAutocorrelation(branches.HasFlag(DuplexBranches.FullBand))
            : null;
        _onFrame = onFrame;
        Framer = new Framer(LeadIn + FrameSamples, Hop, Describe, center: LeadIn + (FrameSamples / 2));
    }

    public Framer Framer { get; }

    public double Seconds => (double)Framer.Samples / SampleRate;

    /// <summary>During the callback, the frame's RMS, leaving out any DC offset; 0 for faint mains hum.</summary>
    public float Rms { get; private set; }

    public void Write(ReadOnlySpan<float> samples) => Framer.Write(samples);

    public void Flush() => Framer.Flush();

    private void Describe(ReadOnlySpan<float> samples)
    {
        ReadOnlySpan<float> magnitudes = _spectrum.Of(samples[^FrameSamples..]);
        Span<float> power = _features.AsSpan(0, Bins);
        for (int bin = 0; bin < Bins; bin++)
        {
            int below = (int)FftBinOf[bin];
            float magnitude = float.Lerp(magnitudes[below], magnitudes[below + 1], FftBinOf[bin] - below);
            power[bin] = magnitude * magnitude;
        }

        float rms = TensorPrimitives.StdDev(samples[^FrameSamples..]);
        Rms = PitchGate.IsFaintHum(samples, SampleRate, rms) ? 0 : rms;
        TakeRelativeLog(power);
        _autocorrelation?.Compute(samples, _features.AsSpan(Bins));
        _onFrame(_features);
    }

    /// <summary>Measures against the last few seconds, so that a quiet recording gives the same features as a loud one.</summary>
    private void TakeRelativeLog(Span<float> power)
    {
        float mean = TensorPrimitives.Average<float>(power);
        if (mean >= SilentPower)
        {
            _level += (mean - _level) * Math.Max(1.0 / ++_heardFrames, HopSeconds / LevelSeconds);
        }

        TensorPrimitives.Divide(power, Math.Max((float)_level, SilentPower), power);
        TensorPrimitives.Add(power, RelativeFloor, power);
        TensorPrimitives.Log(power, power);
    }
}
