using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Scores a song by its nearness to each training song, so that a genre may be made of several unlike styles.</summary>
/// <param name="projection">From features to a point, whose axes come in order of variance.</param>
/// <param name="songs">The training songs' points.</param>
/// <param name="weights">For each class, what nearness to each song adds to its score.</param>
internal sealed class KernelScorer(LinearScorer projection, float[][] songs, float[][] weights) : IScorer
{
    public const int Axes = 192;

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static KernelScorer Read(ModelFile file, int inputs, int classes)
    {
        float[][] songs = [.. file.Numbers("kernel.songs").Chunk(Axes)];
        return new KernelScorer(
            LinearScorer.Read(file, "projection", inputs, Axes), songs,
            [.. file.Numbers("kernel.weights", classes * songs.Length).Chunk(songs.Length)]);
    }

    /// <summary>A Gaussian kernel, plus a constant that gives each class a bias. Points have a mean square length of 1.</summary>
    public static float Nearness(float[] point, float[] other)
    {
        float distance = TensorPrimitives.Distance(point, other);
        return 1 + MathF.Exp(-distance * distance / 2);
    }

    public float[] PointOf(float[] features) => projection.Score(features);

    public float[] Score(float[] features)
    {
        float[] point = PointOf(features);
        return Projections.Project(songs.Each(song => Nearness(point, song)), weights);
    }

    public void Save(ModelFile file)
    {
        projection.Save(file, "projection", Precision.Half);
        file.Add("kernel.songs", [.. songs.SelectMany(song => song)], Precision.Half);
        file.Add("kernel.weights", [.. weights.SelectMany(row => row)]);
    }
}
