namespace Solfa.Training;

/// <summary>
/// Fits the published classifiers, as published, to guitar strums alone: rendered ones of the 96 chords, and real ones.
/// </summary>
internal sealed class ChordProfileRecipe() : Recipe(
    ProfileModel.Kind, "Fit the published chord classifiers: kNN, naive Bayes and the perceptron.")
{
    private const int RenderedPerChordAndFont = 5;
    private const int RealStrums = 500;
    private const double StrumSeconds = 2;

    // The most that the thesis tried. Its 15 learnt one guitar, and these learn many.
    private const int HiddenUnits = 21;

    public override void Run(TrainingContext context)
    {
        var random = new Random(context.Seed);
        var recordings = new Recordings(context.Corpus, isValidation: false);
        (float[] Audio, Chord Chord)[] strums =
        [
            .. from orchestra in Orchestra.ForEachTrainingFont(context, random)
               from chord in ChordVocabulary.Standard.AllChords()
               from _ in Enumerable.Range(0, RenderedPerChordAndFont)
               select (Render(orchestra.Guitar(random), chord, random), chord),
            .. Enumerable.Range(0, RealStrums).Select(_ => recordings.Strum(random.Next(-2, 5), random)),
        ];

        ModelFile model = Fit(strums, new ChordOptions(), context.Seed).Save();
        context.Save(
            Fit(strums, new ChordOptions { UseHarmonicProduct = false }, context.Seed).Save(model, ProfileModel.PlainPrefix));
    }

    private static float[] Render(SampledInstrument guitar, Chord chord, Random random)
    {
        var tape = new Tape(StrumSeconds);
        TakeMaker.Strum(tape, guitar, Voicings.Guitar(chord, random), 0, StrumSeconds, random);
        Augment.Equalize(tape.Samples, Tape.Rate, random, maxDecibels: 4);
        return tape.Samples;
    }

    private static ProfileModel Fit((float[] Audio, Chord Chord)[] strums, ChordOptions options, int seed) => ProfileModel.Fit(
        [
            .. from strum in strums
               let profiles = Pipeline.Run(AudioSource.FromSamples(strum.Audio, Tape.Rate), new StrumProfiler(options))
               where profiles is not null
               select (profiles, strum.Chord),
        ],
        options,
        new ProfileTrainingOptions { HiddenUnits = HiddenUnits },
        seed: seed);
}
