namespace Solfa;

/// <summary>A user's model, and how well its kind did on recordings that it had not heard.</summary>
public sealed class TrainedModel
{
    private readonly ModelFile _file;

    private TrainedModel(ModelFile file, ConfusionMatrix validation) => (_file, Validation) = (file, validation);

    /// <summary>The held-out answers; its total is 0 if nothing could be held out.</summary>
    public ConfusionMatrix Validation { get; }

    /// <summary>Whether guessing could well have done as well on the held-out recordings.</summary>
    public bool IsAtChance
    {
        get
        {
            // One-sided, at 5%.
            const double StandardErrors = 1.645;
            double chance = 1.0 / Validation.References.Count;
            double variance = chance * (1 - chance) * Validation.References.Sum(label => 1 / Validation.TotalOf(label));
            return Validation.References.Count > 1
                && Validation.BalancedAccuracy < Math.Min(1, chance + (StandardErrors * chance * Math.Sqrt(variance)));
        }
    }

    /// <summary>Writes the file that <see cref="Classifier.Load"/> or, for chords, <see cref="ProfileModel"/> reads.</summary>
    public void Save(Stream stream) => _file.Write(stream);

    /// <summary>Fits a classifier or, from strums, the chord classifiers.</summary>
    /// <exception cref="SolfaException">The strums are all of one chord.</exception>
    internal static TrainedModel Fit(
        FeatureSet features, IReadOnlyList<string> labels, IReadOnlyList<Example> examples, int[] folds,
        ProfileTrainingOptions? chordOptions = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (features is StrumFeatures)
        {
            return FitChords([.. labels.Select(Chord.Parse)], examples, folds, chordOptions ?? new(), cancellationToken);
        }

        var training = ClassifierTraining.Run(features, labels, examples, folds, features.Fit, progress, cancellationToken);
        return new TrainedModel(
            training.Classifier.ToFile(),
            Tally(examples.Select(example => labels[example.Class]), training.HeldOutAnswers.Select(answer => answer?.Label)));
    }

    /// <summary>Examples without an answer were never held out, and do not count.</summary>
    private static ConfusionMatrix Tally(IEnumerable<string> references, IEnumerable<string?> answers) =>
        new(references.Zip(answers).Where(pair => pair.Second is not null));

    private static TrainedModel FitChords(
        Chord[] chords, IReadOnlyList<Example> examples, int[] folds, ProfileTrainingOptions options,
        CancellationToken cancellationToken)
    {
        // Chords with the same notes cannot be told apart, and go by the first of their labels.
        Dictionary<Chord, string> names = chords.DistinctBy(chord => chord.Representative())
            .ToDictionary(chord => chord.Representative(), chord => chord.Name);
        ModelFile file = ProfileModel.Fit(StrumsOf(examples), training: options, cancellationToken: cancellationToken).Save();

        // Only the nearest neighbour is validated: it is the one used by default, and the perceptron is slow to fit.
        string?[] answers = Folds.CrossValidate<Example, string>(examples, folds, training =>
        {
            var nearest = new CubeRootProfile(
                new NearestProfile(CubeRootProfile.Of(ProfileExamples.Of(StrumsOf(training))), options.Neighbors));
            return example =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                (Chord? chord, _) = nearest.Classify(example.Features.Whole.AsSpan(0, StrumFeatures.ProfileLength));
                return chord is null ? ConfusionMatrix.NoAnswer : NameOf(chord.Value);
            };
        });
        return new TrainedModel(file, Tally(examples.Select(example => NameOf(chords[example.Class])), answers));

        string NameOf(Chord chord) => names.GetValueOrDefault(chord.Representative(), chord.Name);

        (float[], Chord)[] StrumsOf(IEnumerable<Example> strums) =>
            [.. strums.Select(strum => (strum.Features.Whole, chords[strum.Class]))];
    }
}
