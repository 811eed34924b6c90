using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Turns scores into probabilities.</summary>
internal static class Softmax
{
    /// <param name="scores">Log odds, of any size.</param>
    /// <param name="temperature">Divides them: the higher, the less sure.</param>
    public static float[] Of(ReadOnlySpan<float> scores, float temperature = 1)
    {
        var probabilities = new float[scores.Length];
        TensorPrimitives.Subtract(scores, TensorPrimitives.Max(scores), probabilities);
        TensorPrimitives.Divide(probabilities, temperature, probabilities);
        TensorPrimitives.SoftMax(probabilities, probabilities);
        return probabilities;
    }
}
