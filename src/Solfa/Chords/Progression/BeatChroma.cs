namespace Solfa;

/// <summary>
/// A recording's <see cref="NoteChroma"/> beat by beat, at a standard level, and where each beat's music recurs.
/// </summary>
internal sealed class BeatChroma
{
    private const int Size = NoteChroma.Size;
    private const float StandardMean = 0.5f;

    // A bass line varies more from verse to verse than the harmony over it.
    private const float BassShare = 0.35f;

    /// <param name="frames">The chroma.</param>
    /// <param name="edgeSeconds">The start of each beat, and the end of the last.</param>
    public BeatChroma(FrameSeries frames, double[] edgeSeconds)
    {
        EdgeSeconds = edgeSeconds;
        (Halves, Shapes) = (new float[Count][], new float[Count][]);
        double total = 1e-6;
        for (int beat = 0; beat < Count; beat++)
        {
            double middle = (edgeSeconds[beat] + edgeSeconds[beat + 1]) / 2;
            Halves[beat] = new float[2 * Size];
            frames.Mean(edgeSeconds[beat], middle, Halves[beat].AsSpan(0, Size));
            frames.Mean(middle, edgeSeconds[beat + 1], Halves[beat].AsSpan(Size));
            total += Simd.Sum(Halves[beat]);
        }

        float gain = (float)(StandardMean * 2 * Size * Count / total);
        for (int beat = 0; beat < Count; beat++)
        {
            Simd.AddScaled(Halves[beat], Halves[beat], gain - 1);
            Shapes[beat] = new float[Size];
            AddTo(Shapes[beat], beat, 1);
            Standardize(Shapes[beat].AsSpan(0, 12), BassShare);
            Standardize(Shapes[beat].AsSpan(12), 1 - BassShare);
        }

        Repeats = new BeatRepeats(Shapes);
    }

    public double[] EdgeSeconds { get; }

    public int Count => EdgeSeconds.Length - 1;

    /// <summary>For each beat, the chroma of its first half and then of its second.</summary>
    public float[][] Halves { get; }

    /// <summary>For each beat, a vector whose product with another's is their likeness, from -1 to 1.</summary>
    public float[][] Shapes { get; }

    public BeatRepeats Repeats { get; }

    public double SecondsOf(int beat) => EdgeSeconds[beat + 1] - EdgeSeconds[beat];

    /// <summary>Adds a beat's mean chroma, times a weight.</summary>
    public void AddTo(Span<float> sum, int beat, float weight)
    {
        Simd.AddScaled(sum, Halves[beat].AsSpan(0, Size), weight / 2);
        Simd.AddScaled(sum, Halves[beat].AsSpan(Size), weight / 2);
    }

    private static void Standardize(Span<float> values, float energy)
    {
        Simd.AddScaled(values, values, 0, -Simd.Sum(values) / values.Length);
        Simd.AddScaled(values, values, MathF.Sqrt(energy / (Simd.Dot(values, values) + 1e-2f)) - 1);
    }
}
