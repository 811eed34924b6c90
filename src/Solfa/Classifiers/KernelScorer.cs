using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Scores a sound by its nearness to known ones, so that a class may be made of several unlike kinds.</summary>
/// <param name="projection">From features to a point.</param>
/// <param name="landmarks">The known sounds' points.</param>
/// <param name="weights">For each class, what nearness to each landmark adds to its score.</param>
internal sealed class KernelScorer(LinearScorer projection, float[][] landmarks, float[][] weights) : IScorer
{
    private const string LandmarksName = "kernel.songs";
    private const string WeightsName = "kernel.weights";

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static KernelScorer Read(ModelFile file, int inputs, int axes, int classes)
    {
        float[][] landmarks = [.. file.Numbers(LandmarksName).Chunk(axes)];
        return new KernelScorer(
            LinearScorer.Read(file, "projection", inputs, axes), landmarks,
            [.. file.Numbers(WeightsName, classes * landmarks.Length).Chunk(landmarks.Length)]);
    }

    /// <summary>A Gaussian kernel, plus a constant that gives each class a bias.</summary>
    public static float Nearness(float[] point, float[] other)
    {
        float distance = TensorPrimitives.Distance(point, other);
        return 1 + MathF.Exp(-distance * distance / 2);
    }

    public float[] PointOf(float[] features) => projection.Score(features);

    public float[] Score(float[] features)
    {
        float[] point = PointOf(features);
        return Projections.Project(landmarks.Each(landmark => Nearness(point, landmark)), weights);
    }

    public void Save(ModelFile file)
    {
        projection.Save(file, "projection", Precision.Half);
        file.Add(LandmarksName, [.. landmarks.SelectMany(point => point)], Precision.Half);
        file.Add(WeightsName, [.. weights.SelectMany(row => row)]);
    }
}
