namespace Solfa;

// A user's model may be made of any question's features, so loading one belongs above them all.
public sealed partial class Classifier
{
    /// <summary>Every version of every kind, the newest first.</summary>
    internal static IReadOnlyList<FeatureSet> FeatureSets =>
    [
        MusicFeatures.Instance, CallFeatures.Instance, NoteFeatures.Instance, ModulationFeatures.Instance, CueFeatures.Instance,
        CallFeatures.Version1,
    ];

    /// <summary>Reads a model file, and leaves the stream open.</summary>
    /// <exception cref="SolfaException">It is not a classifier, or is damaged or from a newer Solfa.</exception>
    public static Classifier Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ModelFile file = ModelFile.Read(stream);
        return file.Kind switch
        {
            ModelKind => Read(file, FeatureSets),
            ProfileModel.Kind => throw new SolfaException(
                FailureCause.WrongFormat, "The model is one of chords; use it with 'solfa chords --model'."),
            _ => throw new SolfaException(
                FailureCause.WrongFormat, "The file is a Solfa model, but not a classifier that 'solfa train' made."),
        };
    }
}
