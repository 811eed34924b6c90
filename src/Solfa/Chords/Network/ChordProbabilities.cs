using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>One column of the chord network's output as two distributions: of the chord, and of the bass note.</summary>
internal sealed class ChordProbabilities
{
    private const int Channels = ChordNetwork.OutputChannels;

    // The arrays are padded to whole vectors of any width.
    private const int WidestVector = 16;

    private readonly float[] _values = new float[((ChordNetwork.OutputSize / WidestVector) + 1) * WidestVector];
    private readonly float[] _bass = new float[WidestVector];

    /// <summary>
    /// Laid out as the output is, by root and then channel. All but the bass channel sum to 1, and so does that.
    /// </summary>
    public ReadOnlySpan<float> Values => _values.AsSpan(0, ChordNetwork.OutputSize);

    public static int IndexOf(int root, int channel) => (root * Channels) + channel;

    public void Read(Tensor output, int column)
    {
        output.ReadColumn(column, _values.AsSpan(0, ChordNetwork.OutputSize));
        for (int root = 0; root < 12; root++)
        {
            _bass[root] = _values[IndexOf(root, ChordNetwork.BassChannel)];
            _values[IndexOf(root, ChordNetwork.BassChannel)] = float.NegativeInfinity;
        }

        Softmax(_values, ChordNetwork.OutputSize);
        Softmax(_bass, 12);
        for (int root = 0; root < 12; root++)
        {
            _values[IndexOf(root, ChordNetwork.BassChannel)] = _bass[root];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Softmax(Span<float> padded, int count)
    {
        // The floor keeps the results out of the denormal range, where arithmetic is slow.
        const float Floor = -30;
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(padded);
        foreach (ref float padding in padded[count..])
        {
            padding = float.NegativeInfinity;
        }

        var largest = new Vector<float>(Simd.Max(padded));
        foreach (ref Vector<float> values in vectors)
        {
            values = Simd.Exp(Vector.MaxNative(values - largest, new Vector<float>(Floor)));
        }

        float scale = 1 / Simd.Sum(padded);
        foreach (ref Vector<float> values in vectors)
        {
            values *= scale;
        }
    }
}
