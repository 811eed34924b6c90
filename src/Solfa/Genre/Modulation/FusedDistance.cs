using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// The published classifier. Each of eight vectors is scaled to its training range and reduced by PCA and then LDA, and the class
/// whose means are nearest, by the sum of the eight distances, wins.
/// </summary>
internal sealed class FusedDistance : IScorer
{
    private const double VarianceShare = 0.99;

    private readonly Space[] _spaces;

    private FusedDistance(Space[] spaces) => _spaces = spaces;

    /// <summary>
    /// Where each vector lies among the features. The joined ones are the first three streams and the last three.
    /// </summary>
    private static IEnumerable<(ModulationStreams Stream, int Start, int Length)> Vectors
    {
        get
        {
            IReadOnlyList<int> sizes = ModulationFeatures.Instance.GroupSizes;
            int half = sizes.Sum() / 2;
            return sizes.Select((size, index) => ((ModulationStreams)(1 << index), sizes.Take(index).Sum(), size))
                .Concat([(ModulationStreams.Mscomb, 0, half), (ModulationStreams.Mdcomb, half, half)]);
        }
    }

    /// <summary>Examples of weight 0 shape the projections, but not the classes' means.</summary>
    public static FusedDistance Fit(IReadOnlyList<Example> examples, int classes)
    {
        int[] classOf = [.. examples.Select(example => example.Class)];
        int[] counted = [.. Enumerable.Range(0, examples.Count).Where(index => examples[index].Weight > 0)];
        return new FusedDistance([.. Vectors.Select(vector =>
        {
            float[][] raw = [.. examples.Select(example => example.Features.Whole[vector.Start..][..vector.Length])];
            LinearScorer projection = FitProjection(raw, classOf, classes);
            float[][] means = Projections.ClassMeans(
                [.. counted.Select(index => projection.Score(raw[index]))], [.. counted.Select(index => classOf[index])], classes);
            return new Space(vector.Stream, vector.Start, vector.Length, projection, means);
        })]);
    }

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static FusedDistance Read(ModelFile file, int classes) => new([.. Vectors.Select(vector =>
    {
        string name = NameOf(vector.Stream);
        int axes = Math.Clamp(file.Numbers($"{name}.biases").Length, 1, classes - 1);
        LinearScorer projection = LinearScorer.Read(file, name, vector.Length, axes);
        return new Space(vector.Stream, vector.Start, vector.Length, projection,
            [.. file.Numbers($"{name}.classes", classes * axes).Chunk(axes)]);
    })]);

    /// <summary>The classifier that adds the distances of some of the vectors only.</summary>
    public FusedDistance Only(ModulationStreams streams) => new([.. _spaces.Where(space => streams.HasFlag(space.Stream))]);

    /// <summary>
    /// Minus the mean distance, which ranks the classes as the sum does and keeps its scale for any choice of vectors.
    /// </summary>
    public float[] Score(float[] features) =>
        Series.Sum([.. _spaces.Select(space => space.Distances(features))], -1f / _spaces.Length);

    public void Save(ModelFile file)
    {
        foreach (Space space in _spaces)
        {
            space.Projection.Save(file, NameOf(space.Stream));
            file.Add($"{NameOf(space.Stream)}.classes", [.. space.ClassMeans.SelectMany(mean => mean)]);
        }
    }

    private static string NameOf(ModulationStreams stream) => stream.ToString().ToLowerInvariant();

    private static LinearScorer FitProjection(float[][] raw, int[] classOf, int classes)
    {
        Standardizer standardizer = Standardizer.ByRange(raw);
        float[][] scaled = raw.Each(standardizer.Apply);

        // With more components than this, a small training set has no scatter left within its classes.
        float[][] components = [.. Projections.PrincipalAxes(scaled, VarianceShare).Take(Math.Max(1, (raw.Length - classes) / 2))];
        float[][] axes =
            Projections.DiscriminantAxes(scaled.Each(vector => Projections.Project(vector, components)), classOf, classes);
        return new LinearScorer(standardizer, axes.Each(axis => Series.Combine(components, axis)), new float[axes.Length]);
    }

    private sealed record Space(ModulationStreams Stream, int Start, int Length, LinearScorer Projection, float[][] ClassMeans)
    {
        public float[] Distances(float[] features)
        {
            float[] point = Projection.Score(features[Start..(Start + Length)]);
            return ClassMeans.Each(mean => TensorPrimitives.Distance(point, mean));
        }
    }
}
