using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The running, weighted mean of vectors.</summary>
internal sealed class VectorMean
{
    private float[]? _sum;
    private double _weight;

    /// <summary>Null until something has been added.</summary>
    public float[]? Value => _sum is null ? null : Series.Scaled(_sum, (float)(1 / _weight));

    public void Add(ReadOnlySpan<float> vector, float weight = 1)
    {
        _sum ??= new float[vector.Length];
        TensorPrimitives.MultiplyAdd(vector, weight, _sum, _sum);
        _weight += weight;
    }
}
