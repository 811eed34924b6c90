namespace Solfa.Tests;

public class PublishedChordTests
{
    private static readonly Lazy<ModelFile> OwnModel = new(() => ProfileModel.Fit(
    [
        .. from name in new[] { "C", "Am", "Dsus4" }
           from a4Hertz in new[] { 438, 442 }
           select (Profiles(Strums.Of(name, a4Hertz: a4Hertz)), Chord.Parse(name)),
    ]).Save());

    [Theory]
    [InlineData(ProfileWeighting.Uniform, 1)]
    [InlineData(ProfileWeighting.Linear, 0.5)]
    [InlineData(ProfileWeighting.Quadratic, 0.25)]
    public void A_tone_25_cents_sharp_counts_by_its_weighting(ProfileWeighting weighting, double share)
    {
        float[] tones =
            Signals.Mix(Signals.Sine(880, 0.5, Strums.Rate), Signals.Sine(new Pitch(84.25).ToHertz(), 0.5, Strums.Rate));

        float[] profile = Profiles(tones, new ChordOptions { Weighting = weighting, UseHarmonicProduct = false });

        Assert.Equal(1, profile[9], 0.01);
        Assert.Equal(share, profile[0], 0.1);
    }

    [Fact]
    public void The_harmonic_product_lowers_the_partials_of_a_note()
    {
        const int A = 9, E = 4;
        float[] note = Signals.Partials(220, 0.5, Signals.Bright(12), Strums.Rate);

        float[] plain = Profiles(note, new ChordOptions { UseHarmonicProduct = false }), product = Profiles(note);

        Assert.Equal((1, 1), (plain[A], product[A]));
        Assert.InRange(product[E], 0, plain[E] / 4);
    }

    [Theory]
    [InlineData(ChordMethod.Knn)]
    [InlineData(ChordMethod.Bayes)]
    [InlineData(ChordMethod.Mlp)]
    public void Each_classifier_can_be_fitted_to_strums_and_stored(ChordMethod method)
    {
        var stored = new MemoryStream();
        OwnModel.Value.Write(stored);
        ProfileModel model = ProfileModel.Load(ModelFile.Read(new MemoryStream(stored.ToArray())));

        Assert.Equal("Am Dsus4 C", Strums.Of("Am Dsus4 C", secondsEach: 1)
            .Recognize(new ChordOptions { Method = method, Model = model }).Names());
        Assert.Equal(Chord.Parse("Am"), model.ClassifyStrum(Profiles(Strums.Of("Am")), method));
    }

    [Theory]
    [InlineData(1, "C")]
    [InlineData(2, "C")]
    [InlineData(3, "Am")]
    [InlineData(9, "Am")]
    public void The_nearest_profiles_vote_and_a_tie_goes_to_the_nearer(int neighbors, string expected)
    {
        static float[] At(float place) => [place, .. new float[11]];
        var examples =
            new ProfileExamples([Chord.Parse("C"), Chord.Parse("Am")], [.. At(0.3f), .. At(0.1f), .. At(0.2f)], [1, 0, 1]);

        Assert.Equal(Chord.Parse(expected), new NearestProfile(examples, neighbors).Classify(At(0)).Chord);
    }

    [Fact]
    public void Chords_with_the_same_notes_are_one_class()
    {
        float[] profiles = Profiles(Strums.Of("Caug"));

        Assert.Equal(79, ChordVocabulary.Standard.AllChords().Select(chord => chord.Representative()).Distinct().Count());
        Assert.Throws<SolfaException>(() => ProfileModel.Fit([(profiles, Chord.Parse("Caug")), (profiles, Chord.Parse("Eaug"))]));
    }

    [Theory]
    [InlineData("melody")]
    [InlineData(ProfileModel.Kind)]
    public void A_model_without_the_classifiers_is_refused(string kind) =>
        Assert.Throws<SolfaException>(() => ProfileModel.Load(new ModelFile(kind)));

    [Fact]
    public void Levenberg_Marquardt_learns_exclusive_or_in_a_few_epochs()
    {
        var perceptron = new Perceptron(2, 4, 4, 1);
        perceptron.Randomize(new Random(1));

        List<double> errors =
            new LevenbergMarquardt(perceptron, [0, 0, 0, 1, 1, 0, 1, 1], [0, 1, 1, 0]).Train(errorGoal: 1e-6, maxEpochs: 30);

        Assert.Equal(errors.OrderDescending(), errors);
        Assert.InRange(errors[^1], 0, 1e-6);
        Assert.Equal(1, perceptron.Forward([1, 0], new float[perceptron.Units])[0], 0.01);
    }

    private static float[] Profiles(float[] audio, ChordOptions? options = null) =>
        Pipeline.Run(audio.AsAudio(Strums.Rate), new StrumProfiler(options))!;
}
