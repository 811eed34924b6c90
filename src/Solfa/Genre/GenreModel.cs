using System.IO.Hashing;

namespace Solfa;

/// <summary>The default genre classifier, and with it a way to place a track among tracks that sound like it.</summary>
/// <param name="classifier">The classifier, whose scorer is a <see cref="KernelScorer"/>.</param>
internal sealed class GenreModel(Classifier classifier)
{
    public const string Kind = "genre";
    public const string ModulationKind = "genre-modulation";

    /// <summary>Of a song's point, in order of variance. Points have a mean square length of 1.</summary>
    public const int Axes = 192;

    // These axes have an RMS length of about 0.7; scaled, it is 0.3 beside the 1 that the roots of the probabilities have.
    private const int CharacterAxes = 24;
    private const float CharacterScale = 0.4f;

    public static GenreModel Default => field ??= Read(ModelFile.Bundled(Kind));

    /// <summary>The classifier that answers users, behind its <see cref="GenreScreen"/>.</summary>
    public Classifier Classifier =>
        field ??= GenreScreen.Read(ModelFile.Bundled(GenreScreen.Kind), classifier.Labels.Count).Apply(classifier);

    /// <summary>The length of a track's vector.</summary>
    public int VectorLength => classifier.Labels.Count + CharacterAxes;

    /// <summary>Changes whenever the model or its features do. Vectors of different models cannot be compared.</summary>
    public string Identifier => field ??= Identify();

    private static Classifier Modulation =>
        field ??= Classifier.Read(ModelFile.Bundled(ModulationKind), [ModulationFeatures.Instance]);

    public static Classifier ClassifierOf(GenreMethod method) => method switch
    {
        GenreMethod.Default => Default.Classifier,
        GenreMethod.Modulation => Modulation,
        _ => throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such method."),
    };

    public float[] VectorOf(float[] features) =>
        VectorOf(features, classifier.FromFeatures(features));

    /// <summary>
    /// A short vector whose Euclidean distance from another track's tells how unlike they sound: the square roots of the genres'
    /// probabilities, and then the track's character, which orders the tracks within a genre.
    /// </summary>
    public float[] VectorOf(float[] features, Classification genre) =>
    [
        .. classifier.Labels.Select(label => (float)Math.Sqrt(genre.Probabilities[label])),
        .. Series.Scaled(((KernelScorer)classifier.Scorer).PointOf(features)[..CharacterAxes], CharacterScale),
    ];

    private static GenreModel Read(ModelFile file) => new(Classifier.Read(
        file, [MusicFeatures.Instance], classes => KernelScorer.Read(file, MusicFeatures.Instance.Length, Axes, classes)));

    private string Identify()
    {
        var bytes = new MemoryStream();
        classifier.ToFile(Kind).Write(bytes);
        return $"{Kind}-{XxHash64.HashToUInt64(bytes.ToArray()):x16}";
    }
}
