namespace Solfa.Training;

/// <summary>
/// The thesis's experiments. One guitar strums the book shape of each of the 96 chords; half the strums train and half test.
/// </summary>
internal sealed class ChordProfileTrials() : Recipe(
    "chord-trials", "Run the guitar thesis's same-guitar test, its sweeps of K and hidden units, and its live test.")
{
    private const int Rate = PitchClassProfiler.SampleRate;
    private const int StrumsPerChord = 20, SteelGuitar = 25, SweepEpochs = 45;
    private const double StrumSeconds = 1.5;

    public override void Run(TrainingContext context)
    {
        var random = new Random(context.Seed);
        Sampler sampler = context.OpenSampler(Sampler.HeldOutFont);
        Dictionary<(int Key, int Velocity), float[]> notes = [];
        (float[] Profiles, Chord Chord)[] training = Record(), test = Record();
        ProfileModel model = ProfileModel.Fit(training, seed: context.Seed);
        foreach (ChordMethod method in (ChordMethod[])[ChordMethod.Knn, ChordMethod.Bayes, ChordMethod.Mlp])
        {
            IProfileClassifier classifier = model.Classifier(method);
            Console.WriteLine(
                $"same guitar, {method}: training {Accuracy(classifier, training)}, test {Accuracy(classifier, test)}");
        }

        var live = new LiveTest(sampler);
        foreach (ChordMethod method in (ChordMethod[])[ChordMethod.Knn, ChordMethod.Bayes, ChordMethod.Mlp])
        {
            Console.WriteLine($"live, {method}, from this guitar: {live.Run(method, model)}");
            Console.WriteLine($"live, {method}, bundled: {live.Run(method)}");
        }

        ProfileExamples examples = CubeRootProfile.Of(ProfileExamples.Of(training));
        foreach (int neighbors in Enumerable.Range(1, 15))
        {
            Console.WriteLine($"K = {neighbors}: {Accuracy(new CubeRootProfile(new NearestProfile(examples, neighbors)), test)}");
        }

        foreach (int units in Enumerable.Range(11, 11))
        {
            var options = new ProfileTrainingOptions { HiddenUnits = units, Epochs = context.Steps ?? SweepEpochs };
            var network = new CubeRootProfile(PerceptronProfile.Fit(examples, options, random, CancellationToken.None));
            Console.WriteLine($"{units} hidden units: training {Accuracy(network, training)}, test {Accuracy(network, test)}");
        }

        // As in the thesis, a strum gives one profile.
        (float[], Chord)[] Record() =>
        [
            .. from chord in ChordVocabulary.Standard.AllChords()
               from _ in Enumerable.Range(0, StrumsPerChord)
               let profiles = Pipeline.Run(AudioSource.FromSamples(Strum(chord), Rate), new StrumProfiler())
               select (profiles!.Chunk(12).ElementAt(random.Next(StrumProfiler.Frames)), chord),
        ];

        // No two are alike in speed, in the strength of each string, or in where the microphone stands.
        float[] Strum(Chord chord)
        {
            var strum = new float[(int)(StrumSeconds * Rate)];
            double gapSeconds = random.LogUniform(0.005, 0.04), tiltDecibels = random.Uniform(-1, 1);
            foreach ((int order, int key) in GuitarShapes.For(chord).Keys.Index())
            {
                double gain = Decibels.ToAmplitude((tiltDecibels * order) + (3 * random.Gaussian()));
                Augment.MixInto(strum.AsSpan((int)(order * gapSeconds * Rate)), Note(key, random.Pick([60, 90, 120])), gain);
            }

            Augment.Equalize(strum, Rate, random, maxDecibels: 4);
            Augment.MixInto(strum, Augment.Noise(strum.Length, random), Augment.Rms(strum) * Decibels.ToAmplitude(-30));
            return strum;
        }

        float[] Note(int key, int velocity) => notes.TryGetValue((key, velocity), out float[]? note)
            ? note
            : notes[(key, velocity)] = sampler.Render([new(SteelGuitar, key, 0, StrumSeconds, velocity)], StrumSeconds, Rate);
    }

    private static string Accuracy(IProfileClassifier classifier, (float[] Profiles, Chord Chord)[] strums) =>
        $"{strums.Average(strum => classifier.Classify(strum.Profiles).Chord == strum.Chord.Representative() ? 1 : 0):P1}";
}
