namespace Solfa;

/// <summary>The three published classifiers, fitted to one kind of profile: Solfa's own, or those of a user's strums.</summary>
public sealed class ProfileModel
{
    /// <summary>The <see cref="ModelFile.Kind"/> of these models.</summary>
    internal const string Kind = "chord-profiles";

    /// <summary>
    /// What the names start with in the bundled file's second model, which is for profiles without the harmonic product.
    /// </summary>
    internal const string PlainPrefix = "plain.";

    // These bound the time that fitting and classifying take, however many strums there are.
    private const int MaxNeighbors = 16_000;
    private const int MaxPerceptronExamples = 4_000;

    private const string ChordsName = "chords";
    private const string SettingsName = "profile";

    private static readonly Lazy<ProfileModel> BundledWithProduct = new(() => Load(ModelFile.Bundled(Kind)));
    private static readonly Lazy<ProfileModel> BundledPlain = new(() => Load(ModelFile.Bundled(Kind), PlainPrefix));

    private readonly NearestProfile _nearest;
    private readonly NaiveBayesProfile _bayes;
    private readonly PerceptronProfile _perceptron;
    private readonly Chord[] _chords;

    private ProfileModel(Chord[] chords, NearestProfile nearest, NaiveBayesProfile bayes, PerceptronProfile perceptron) =>
        (_chords, _nearest, _bayes, _perceptron) = (chords, nearest, bayes, perceptron);

    internal bool UsesHarmonicProduct { get; private init; }

    internal ProfileWeighting Weighting { get; private init; }

    /// <summary>Whether profiles go through <see cref="CubeRootProfile"/>. The first models that users made have none.</summary>
    private bool TakesCubeRoots { get; init; }

    private ProfileTrainingOptions Training { get; init; } = new();

    /// <summary>Reads a model that was trained on strums, for <see cref="ChordOptions.Model"/>. The stream stays open.</summary>
    /// <exception cref="SolfaException">The model is of another kind, or is damaged.</exception>
    public static ProfileModel Load(Stream stream) => Load(ModelFile.Read(stream));

    internal static ProfileModel Bundled(bool usesHarmonicProduct) =>
        (usesHarmonicProduct ? BundledWithProduct : BundledPlain).Value;

    /// <summary>Fits all three classifiers. The same strums and seed give the same model.</summary>
    /// <param name="strums">For each strum, what <see cref="StrumProfiler"/> made of it, and its chord.</param>
    /// <param name="options">The options that the profiler had.</param>
    /// <param name="training">The classifiers' settings.</param>
    /// <param name="seed">Seeds the perceptron's first weights.</param>
    /// <param name="cancellationToken">Stops the fitting.</param>
    /// <exception cref="SolfaException">There are fewer than two different chords.</exception>
    internal static ProfileModel Fit(
        IReadOnlyList<(float[] Profiles, Chord Chord)> strums, ChordOptions? options = null,
        ProfileTrainingOptions? training = null, int seed = 1, CancellationToken cancellationToken = default)
    {
        (options, training) = (options ?? new(), training ?? new());
        var random = new Random(seed);
        ProfileExamples examples = ProfileExamples.Of(strums);
        if (examples.Chords.Length < 2)
        {
            throw new SolfaException("Training needs strums of at least two chords with different notes.");
        }

        examples = options.UseHarmonicProduct ? CubeRootProfile.Of(examples) : examples;
        var perceptron =
            PerceptronProfile.Fit(examples.Sample(MaxPerceptronExamples, random), training, random, cancellationToken);
        var nearest = new NearestProfile(examples.Sample(MaxNeighbors, random), training.Neighbors);
        return new ProfileModel(examples.Chords, nearest, NaiveBayesProfile.Fit(examples), perceptron)
        {
            UsesHarmonicProduct = options.UseHarmonicProduct,
            Weighting = options.Weighting,
            TakesCubeRoots = options.UseHarmonicProduct,
            Training = training,
        };
    }

    /// <exception cref="SolfaException">The model is of another kind, or is damaged.</exception>
    internal static ProfileModel Load(ModelFile model, string prefix = "")
    {
        if (model.Kind != Kind)
        {
            throw new SolfaException(
                FailureCause.WrongFormat, "The model is not one of chords; make one with 'solfa train --features chords'.");
        }

        string[] labels = model.Texts(prefix + ChordsName);
        float[] settings = model.Numbers(prefix + SettingsName);
        settings = settings.Length == 2 ? [.. settings, 0, 1, 15] : settings;
        if (settings is not [var product, var weighting, var roots, var neighbors and >= 1, var units and >= 1]
            || neighbors > ProfileTrainingOptions.MaxNeighbors || units > ProfileTrainingOptions.MaxHiddenUnits
            || labels.Length > 12 * ChordFormula.Count || !labels.All(label => Chord.TryParse(label, out _))
            || !Enum.IsDefined((ProfileWeighting)weighting))
        {
            throw ModelFile.Damaged("its chords or settings are unknown");
        }

        Chord[] chords = Array.ConvertAll(labels, Chord.Parse);
        return new ProfileModel(
            chords, NearestProfile.Load(model, prefix, chords, (int)neighbors), NaiveBayesProfile.Load(model, prefix, chords),
            PerceptronProfile.Load(model, prefix, chords, (int)units))
        {
            UsesHarmonicProduct = product != 0,
            Weighting = (ProfileWeighting)weighting,
            TakesCubeRoots = roots != 0,
            Training = new ProfileTrainingOptions { Neighbors = (int)neighbors, HiddenUnits = (int)units },
        };
    }

    /// <summary>Adds this model to a file of its <see cref="Kind"/>, or to a new one, and gives the file.</summary>
    internal ModelFile Save(ModelFile? model = null, string prefix = "")
    {
        model ??= new ModelFile(Kind);
        model.Add(prefix + ChordsName, _chords.Select(chord => chord.Label));
        model.Add(
            prefix + SettingsName,
            [UsesHarmonicProduct ? 1 : 0, (float)Weighting, TakesCubeRoots ? 1 : 0, Training.Neighbors, Training.HiddenUnits]);
        _nearest.Save(model, prefix);
        _bayes.Save(model, prefix);
        _perceptron.Save(model, prefix);
        return model;
    }

    /// <summary>Where no published method is named, the nearest neighbour serves: it needs the fewest strums.</summary>
    internal IProfileClassifier Classifier(ChordMethod method)
    {
        IProfileClassifier classifier = method switch
        {
            ChordMethod.Default or ChordMethod.Knn => _nearest,
            ChordMethod.Bayes => _bayes,
            ChordMethod.Mlp => _perceptron,
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such chord method."),
        };
        return TakesCubeRoots ? new CubeRootProfile(classifier) : classifier;
    }

    /// <summary>
    /// The chord that most of a strum's profiles are given, to be compared with a label's representative; null if none.
    /// </summary>
    internal Chord? ClassifyStrum(float[] profiles, ChordMethod method = ChordMethod.Default) => profiles.Chunk(12)
        .Select(profile => Classifier(method).Classify(profile).Chord)
        .Where(chord => chord is not null)
        .GroupBy(chord => chord)
        .MaxBy(votes => votes.Count())?.Key;
}
