using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The first few coefficients of the orthonormal DCT-II. It keeps no state, so threads may share it.</summary>
internal sealed class Dct(int size, int coefficients)
{
    private readonly float[][] _basis = [.. Enumerable.Range(0, coefficients).Select(order => Enumerable.Range(0, size)
        .Select(index => (float)(Math.Sqrt((order == 0 ? 1.0 : 2.0) / size) * double.CosPi(order * (index + 0.5) / size)))
        .ToArray())];

    public int Coefficients => coefficients;

    public void Transform(ReadOnlySpan<float> values, Span<float> destination)
    {
        for (int order = 0; order < _basis.Length; order++)
        {
            destination[order] = TensorPrimitives.Dot(values, _basis[order]);
        }
    }

    /// <summary>Transforms many frames at once, from one series for each value to one series for each coefficient.</summary>
    public float[][] Transform(float[][] rows) => Array.ConvertAll(_basis, weights => Series.Combine(rows, weights));
}
