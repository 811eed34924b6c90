namespace Solfa;

/// <summary>A feature's values in every frame of a recording. Frame k is centred on k × <see cref="HopSeconds"/>.</summary>
public sealed class FeatureMatrix
{
    private readonly float[] _values;

    internal FeatureMatrix(float[] values, int size, double hopSeconds) =>
        (_values, Size, HopSeconds) = (values, size, hopSeconds);

    /// <summary>The number of frames.</summary>
    public int FrameCount => _values.Length / Size;

    /// <summary>The values in each frame.</summary>
    public int Size { get; }

    /// <summary>The time from one frame to the next.</summary>
    public double HopSeconds { get; }

    /// <summary>All the values, frame after frame.</summary>
    public ReadOnlyMemory<float> Values => _values;

    /// <summary>The values of one frame.</summary>
    public ReadOnlySpan<float> this[int frame] => _values.AsSpan(checked(frame * Size), Size);
}
