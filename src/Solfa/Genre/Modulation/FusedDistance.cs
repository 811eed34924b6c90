using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// The published classifier. Each of eight vectors is scaled to its training range and reduced by PCA and then LDA, and the class
/// whose means are nearest, by the sum of the eight distances, wins.
/// </summary>
internal sealed class FusedDistance : IScorer
{
    private const double VarianceShare = 0.997;

    // Of the mean variance. It keeps the weakest components, which hold little but noise, from deciding.
    private const double Ridge = 0.03;

    // Marks a model that takes the features' square roots, whose spread is nearly even, as LDA assumes. Users' first models do
    // not.
    private const string RootsName = "roots";

    private readonly Space[] _spaces;
    private readonly bool _takesRoots;

    private FusedDistance(Space[] spaces, bool takesRoots) => (_spaces, _takesRoots) = (spaces, takesRoots);

    /// <summary>Examples of weight 0 shape the projections, but not the classes' means.</summary>
    public static FusedDistance Fit(IReadOnlyList<Example> examples, int classes) =>
        new([.. Vectors().Select(vector => FitSpace(vector, examples, classes))], takesRoots: true);

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static FusedDistance Read(ModelFile file, int classes) =>
        new([.. Vectors().Select(vector => ReadSpace(vector, file, classes))], file.Contains(RootsName));

    /// <summary>The classifier that adds the distances of some of the vectors only.</summary>
    public FusedDistance Only(ModulationStreams streams) =>
        new([.. _spaces.Where(space => streams.HasFlag(space.Vector.Stream))], _takesRoots);

    /// <summary>
    /// Minus the mean distance, which ranks the classes as the sum does and keeps its scale for any choice of vectors.
    /// </summary>
    public float[] Score(float[] features)
    {
        float[] values = _takesRoots ? Series.Sqrt(features) : features;
        return Series.Sum([.. _spaces.Select(space => space.Distances(values))], -1f / _spaces.Length);
    }

    public void Save(ModelFile file)
    {
        if (_takesRoots)
        {
            file.Add(RootsName, [1f]);
        }

        foreach (Space space in _spaces)
        {
            space.Projection.Save(file, space.Vector.Name);
            file.Add($"{space.Vector.Name}.classes", [.. space.ClassMeans.SelectMany(mean => mean)]);
        }
    }

    /// <summary>The six streams, and then the first three joined and the last three.</summary>
    private static IEnumerable<PublishedVector> Vectors()
    {
        int start = 0;
        foreach ((int index, int size) in ModulationFeatures.Instance.GroupSizes.Index())
        {
            yield return new PublishedVector((ModulationStreams)(1 << index), start, size);
            start += size;
        }

        int half = start / 2;
        yield return new PublishedVector(ModulationStreams.Mscomb, 0, half);
        yield return new PublishedVector(ModulationStreams.Mdcomb, half, half);
    }

    private static Space FitSpace(PublishedVector vector, IReadOnlyList<Example> examples, int classes)
    {
        float[][] raw = [.. examples.Select(example => Series.Sqrt(vector.Of(example.Features.Whole)))];
        LinearScorer projection = FitProjection(raw, ClassesOf(examples), classes);
        Example[] counted = [.. examples.Where(example => example.Weight > 0)];
        float[][] points = [.. raw.Where((_, index) => examples[index].Weight > 0).Select(projection.Score)];
        return new Space(vector, projection, Projections.ClassMeans(points, ClassesOf(counted), classes));

        static int[] ClassesOf(IEnumerable<Example> some) => [.. some.Select(example => example.Class)];
    }

    private static Space ReadSpace(PublishedVector vector, ModelFile file, int classes)
    {
        int axes = Math.Clamp(file.Numbers($"{vector.Name}.biases").Length, 1, classes - 1);
        LinearScorer projection = LinearScorer.Read(file, vector.Name, vector.Length, axes);
        return new Space(vector, projection, [.. file.Numbers($"{vector.Name}.classes", classes * axes).Chunk(axes)]);
    }

    private static LinearScorer FitProjection(float[][] raw, int[] classOf, int classes)
    {
        Standardizer standardizer = Standardizer.ByRange(raw);
        float[][] scaled = raw.Each(standardizer.Apply);

        // With more components than this, a small training set has no scatter left within its classes.
        int maxComponents = Math.Max(1, (raw.Length - classes) / 2);
        float[][] components = [.. Projections.PrincipalAxes(scaled, VarianceShare).Take(maxComponents)];
        float[][] reduced = scaled.Each(vector => Projections.Project(vector, components));
        float[][] axes = Projections.DiscriminantAxes(reduced, classOf, classes, Ridge);
        return new LinearScorer(standardizer, axes.Each(axis => Series.Combine(components, axis)), new float[axes.Length]);
    }

    /// <summary>One of the eight vectors, and where it lies among the features.</summary>
    private sealed record PublishedVector(ModulationStreams Stream, int Start, int Length)
    {
        public string Name => Stream.ToString().ToLowerInvariant();

        public float[] Of(float[] features) => features[Start..(Start + Length)];
    }

    private sealed record Space(PublishedVector Vector, LinearScorer Projection, float[][] ClassMeans)
    {
        public float[] Distances(float[] features)
        {
            float[] point = Projection.Score(Vector.Of(features));
            return ClassMeans.Each(mean => TensorPrimitives.Distance(point, mean));
        }
    }
}
