using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>What is known of a frame's pitch besides its frequency.</summary>
/// <param name="Sung">The probability that a singer makes it.</param>
/// <param name="Onset">The probability that a note starts.</param>
/// <param name="Amplitude">The RMS of as much of the sound as repeats at that pitch.</param>
internal readonly record struct PitchTraits(float Sung, float Onset, float Amplitude);

/// <summary>Reads each frame's traits from a running network, and keeps them until the frame's pitch has been decided.</summary>
internal sealed class TraitReader(TraitLayers layers, NetworkStream network, Tensor scores, Action<PitchTraits> onTraits)
{
    private const int WindowSamples = 800;

    private readonly Tensor _byNote = network.Output(layers.ByNote), _byFrame = network.Output(layers.ByFrame);
    private readonly Queue<PitchTraits> _waiting = new();

    // Padded to whole registers.
    private readonly float[] _bins = new float[(scores.Rows * scores.Channels) + Vector<float>.Count];

    public void Read(int column)
    {
        Softmax(column);
        _waiting.Enqueue(new PitchTraits(
            TraitLayers.Read(TraitLayers.Sung, _byNote, _byFrame, column, _bins),
            TraitLayers.Read(TraitLayers.Onset, _byNote, _byFrame, column, _bins),
            Amplitude: 0));
    }

    /// <summary>Passes on the oldest frame's traits, given the audio centred on it and its period.</summary>
    public void Give(ReadOnlySpan<float> centered, double periodSamples) =>
        onTraits(_waiting.Dequeue() with { Amplitude = RepeatingAmplitude(centered, periodSamples) });

    /// <summary>Averages the periods round the centre, which cancels what sounds at other pitches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float RepeatingAmplitude(ReadOnlySpan<float> centered, double periodSamples)
    {
        int periods = (int)(WindowSamples / periodSamples), first = (centered.Length - WindowSamples) / 2;
        Span<float> sum = stackalloc float[(int)periodSamples];
        sum.Clear();
        for (int period = 0; period < periods; period++)
        {
            Simd.AddScaled(sum, centered.Slice(first + (int)((period * periodSamples) + 0.5), sum.Length), 1);
        }

        return MathF.Sqrt(Simd.Correlate(sum, sum).Product / sum.Length) / periods;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Softmax(int column)
    {
        Span<float> bins = _bins.AsSpan(0, scores.Rows * scores.Channels);
        scores.ReadColumn(column, bins);
        Vector<float> peak = new(Simd.Max(bins)), lowest = new(SalienceDecoder.LowestLogRatio);
        for (int bin = 0; bin < bins.Length; bin += Vector<float>.Count)
        {
            Simd.Exp(Vector.ClampNative(new Vector<float>(_bins, bin) - peak, lowest, Vector<float>.Zero)).CopyTo(_bins, bin);
        }

        float sum = Simd.Sum(bins);
        for (int bin = 0; bin < bins.Length; bin += Vector<float>.Count)
        {
            (new Vector<float>(_bins, bin) / sum).CopyTo(_bins, bin);
        }
    }
}
