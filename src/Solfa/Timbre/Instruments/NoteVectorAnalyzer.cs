using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Sums a note or solo phrase up in one vector for users' own classifiers: the mean and deviation of each of the
/// <see cref="InstrumentFeatures"/>. It is null if nothing is pitched. Users' models hold these values, so changing the features
/// breaks them; retraining the instrument network does not.
/// </summary>
internal sealed class NoteVectorAnalyzer : IAnalyzer<float[]?>
{
    public const int Size = 2 * InstrumentFeatures.Size;

    private readonly ExcerptKeeper _excerpts = new(HarmonicMeter.SampleRate);

    public int SampleRate => HarmonicMeter.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _excerpts.Write(samples);

    public float[]? Finish() => new HarmonicMeter().Measure(_excerpts.ToClip()) is [_, ..] frames
        ? Summarize(new InstrumentFeatures(frames))
        : null;

    private static float[] Summarize(InstrumentFeatures features)
    {
        float[] vector = new float[Size], values = new float[InstrumentFeatures.Size];
        Span<float> means = vector.AsSpan(0, values.Length), spreads = vector.AsSpan(values.Length);
        float total = 0;
        for (int frame = 0; frame < features.Frames; frame++)
        {
            float weight = features.Write(frame, values);
            total += weight;
            TensorPrimitives.MultiplyAdd(values, weight, means, means);
            TensorPrimitives.Multiply(values, values, values);
            TensorPrimitives.MultiplyAdd(values, weight, spreads, spreads);
        }

        TensorPrimitives.Divide(vector, total, vector);
        for (int index = 0; index < spreads.Length; index++)
        {
            spreads[index] = MathF.Sqrt(Math.Max(0, spreads[index] - (means[index] * means[index])));
        }

        return vector;
    }
}
