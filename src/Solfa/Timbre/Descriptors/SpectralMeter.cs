using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Measures the short-term descriptors of one frame after another. Not thread-safe.</summary>
internal sealed class SpectralMeter
{
    public const int SampleRate = 44_100;
    public const int FrameSize = 2048;
    public const int Bins = (FrameSize / 2) + 1;
    public const float BinHertz = (float)SampleRate / FrameSize;

    /// <summary>The level of a frame that holds nothing.</summary>
    public const float SilentDecibels = -140;

    private const float RollOffShare = 0.85f;
    private const int MelBands = 40;

    // Low enough that recordings from 16 kHz up, lossy or not, fill nearly all the bands.
    private const double MelTopHertz = 8000;

    // Relative to the frame's power, so that an empty band reads the same at every level.
    private const float MelFloor = 1e-10f;

    private static readonly float[] Window = Windows.Hann(FrameSize);
    private static readonly float[] Hertz = [.. Enumerable.Range(0, Bins).Select(bin => bin * BinHertz)];
    private static readonly MelCepstrum Cepstrum =
        new(FilterBank.Mel(MelBands, FrameSize, SampleRate, 0, MelTopHertz), SpectralFrame.MfccCount);

    private readonly Spectrum _spectrum = new(Window, FrameSize);
    private readonly float[] _centered = new float[FrameSize];
    private readonly float[] _power = new float[Bins];
    private readonly float[] _scratch = new float[Bins];
    private readonly float[] _lastShares = new float[Bins];
    private bool _lastWasSilent = true;

    /// <summary>The squared magnitudes of the last frame.</summary>
    public ReadOnlySpan<float> Power => _power;

    /// <summary>Writes the values of a <see cref="SpectralFrame"/>.</summary>
    public void Measure(ReadOnlySpan<float> frame, Span<float> values)
    {
        values.Clear();

        // An offset is not sound, yet it would hide zero crossings and drag the centroid down. The mean is tapered,
        // since a plain one would take the part of a period that is left over for an offset.
        TensorPrimitives.Subtract(frame, TensorPrimitives.Dot(frame, Window) / (FrameSize / 2), _centered);
        float meanSquare = TensorPrimitives.SumOfSquares<float>(_centered) / FrameSize;
        values[SpectralFrame.Level] = Math.Max(SilentDecibels, (float)Decibels.FromAmplitude(Math.Sqrt(meanSquare)));
        Span<float> shares = _spectrum.Of(_centered);
        TensorPrimitives.Multiply(shares, shares, _power);
        float total = TensorPrimitives.Sum<float>(shares);
        bool isSilent = values[SpectralFrame.Level] == SilentDecibels || total == 0;
        if (!isSilent)
        {
            TensorPrimitives.Divide(shares, total, shares);
            MeasureShape(shares, values);
            values[SpectralFrame.ZeroCrossings] = CountCrossings(_centered) * (float)SampleRate / (FrameSize - 1);
            Cepstrum.Compute(_power, values[SpectralFrame.FirstMfcc..], MelFloor * meanSquare);
        }

        _lastWasSilent = isSilent;
    }

    private void MeasureShape(ReadOnlySpan<float> shares, Span<float> values)
    {
        float centroid = values[SpectralFrame.Centroid] = TensorPrimitives.Dot(shares, Hertz);
        TensorPrimitives.Subtract(Hertz, centroid, _scratch);
        TensorPrimitives.Multiply(_scratch, _scratch, _scratch);
        values[SpectralFrame.Bandwidth] = MathF.Sqrt(TensorPrimitives.Dot(shares, _scratch));
        values[SpectralFrame.RollOff] = Hertz[RollOffBin(shares)];
        TensorPrimitives.Subtract(shares, _lastShares, _scratch);
        values[SpectralFrame.FluxPlace] = _lastWasSilent ? 0 : TensorPrimitives.SumOfSquares<float>(_scratch);
        shares.CopyTo(_lastShares);
    }

    private static int RollOffBin(ReadOnlySpan<float> shares)
    {
        int bin = 0;
        for (float sum = 0; sum < RollOffShare && bin < Bins - 1;)
        {
            sum += shares[++bin];
        }

        return bin;
    }

    private static int CountCrossings(ReadOnlySpan<float> samples)
    {
        // The sign bit of two floats' exclusive or is set where their signs differ.
        ReadOnlySpan<uint> bits = MemoryMarshal.Cast<float, uint>(samples);
        Span<uint> changes = stackalloc uint[FrameSize - 1];
        TensorPrimitives.Xor(bits[1..], bits[..^1], changes);
        TensorPrimitives.ShiftRightLogical(changes, 31, changes);
        return (int)TensorPrimitives.Sum<uint>(changes);
    }
}
