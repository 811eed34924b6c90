using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>One column of the chord network's output as two distributions: of the chord, and of the bass note.</summary>
internal sealed class ChordProbabilities
{
    private const int Channels = ChordNetwork.OutputChannels;

    private readonly float[] _values = new float[ChordNetwork.OutputSize];
    private readonly float[] _bass = new float[12];

    /// <summary>Laid out as the output is, by root and then channel. All but the bass channel sum to 1, and so does that.</summary>
    public Span<float> Values => _values;

    public static int IndexOf(int root, int channel) => (root * Channels) + channel;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Tensor output, int column)
    {
        output.ReadColumn(column, _values);
        for (int root = 0; root < 12; root++)
        {
            _bass[root] = _values[IndexOf(root, ChordNetwork.BassChannel)];
            _values[IndexOf(root, ChordNetwork.BassChannel)] = _values[0];
        }

        Exponentiate(_values);
        Exponentiate(_bass);
        float chordSum = TensorPrimitives.Sum(_values) - (12 * _values[0]), bassSum = TensorPrimitives.Sum(_bass);
        TensorPrimitives.Divide(_values, chordSum, _values);
        for (int root = 0; root < 12; root++)
        {
            _values[IndexOf(root, ChordNetwork.BassChannel)] = _bass[root] / bassSum;
        }
    }

    // The floor keeps the results out of the denormal range, where arithmetic is slow.
    private static void Exponentiate(Span<float> logits)
    {
        const float Floor = -30;
        TensorPrimitives.Subtract(logits, TensorPrimitives.Max(logits), logits);
        TensorPrimitives.Max(logits, Floor, logits);
        TensorPrimitives.Exp(logits, logits);
    }
}
