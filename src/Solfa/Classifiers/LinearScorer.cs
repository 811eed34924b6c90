using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Standardises features and gives weighted sums of them.</summary>
/// <param name="standardizer">What the training set's features were like.</param>
/// <param name="weights">One row for each sum.</param>
/// <param name="biases">What is added to each sum.</param>
internal sealed class LinearScorer(Standardizer standardizer, float[][] weights, float[] biases) : IScorer
{
    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static LinearScorer Read(ModelFile file, string name, int inputs, int outputs, float exponent = 1) => new(
        new Standardizer(file.Numbers($"{name}.means", inputs), file.Numbers($"{name}.scales", inputs)) { Exponent = exponent },
        [.. file.Numbers($"{name}.weights", inputs * outputs).Chunk(inputs)],
        file.Numbers($"{name}.biases", outputs));

    public float[] Score(float[] features)
    {
        float[] standard = standardizer.Apply(features), scores = weights.Each(row => Series.Dot(row, standard));
        TensorPrimitives.Add(scores, biases, scores);
        return scores;
    }

    public void Save(ModelFile file) => Save(file, "scorer");

    public void Save(ModelFile file, string name, Precision precision = Precision.Single)
    {
        file.Add($"{name}.means", standardizer.Means);
        file.Add($"{name}.scales", standardizer.Scales);
        file.Add($"{name}.weights", [.. weights.SelectMany(row => row)], precision);
        file.Add($"{name}.biases", biases);
    }
}
