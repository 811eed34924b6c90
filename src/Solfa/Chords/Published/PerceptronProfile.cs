namespace Solfa;

/// <summary>
/// The published 12-n-n-12 network. It answers with the twelve notes, each on or off, and a pattern that is no chord's gives
/// "no matching chord".
/// </summary>
internal sealed class PerceptronProfile(Chord[] chords, Perceptron perceptron) : IProfileClassifier
{
    private const float OnThreshold = 0.5f;
    private const double ErrorGoal = 0.001;
    private const string WeightsName = "mlp.weights";

    private readonly int[] _templates = Array.ConvertAll(chords, chord => chord.PitchClassMask);

    public static PerceptronProfile Fit(
        ProfileExamples examples, ProfileTrainingOptions options, Random random, CancellationToken cancellationToken)
    {
        Perceptron perceptron = CreatePerceptron(options.HiddenUnits);
        perceptron.Randomize(random);
        float[] targets =
        [
            .. from index in examples.Classes
               from note in Enumerable.Range(0, 12)
               select (float)((examples.Chords[index].PitchClassMask >> note) & 1),
        ];
        new LevenbergMarquardt(perceptron, examples.Profiles, targets).Train(ErrorGoal, options.Epochs, cancellationToken);
        return new PerceptronProfile(examples.Chords, perceptron);
    }

    public static PerceptronProfile Load(ModelFile model, string prefix, Chord[] chords, int hiddenUnits)
    {
        Perceptron perceptron = CreatePerceptron(hiddenUnits);
        model.Numbers(prefix + WeightsName, perceptron.Weights.Length).CopyTo(perceptron.Weights);
        return new PerceptronProfile(chords, perceptron);
    }

    public void Save(ModelFile model, string prefix) => model.Add(prefix + WeightsName, perceptron.Weights);

    /// <summary>
    /// The confidence is that of the least certain note: 0.5 at the threshold, and 1 when it is fully on or off.
    /// </summary>
    public (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile)
    {
        ReadOnlySpan<float> notes = perceptron.Forward(profile, stackalloc float[perceptron.Units]);
        (int pattern, float margin) = (0, OnThreshold);
        for (int note = 0; note < 12; note++)
        {
            pattern |= notes[note] > OnThreshold ? 1 << note : 0;
            margin = float.MinNumber(margin, Math.Abs(notes[note] - OnThreshold));
        }

        return (_templates.AsSpan().IndexOf(pattern) is >= 0 and int match ? chords[match] : null, OnThreshold + margin);
    }

    private static Perceptron CreatePerceptron(int hiddenUnits) => new(12, hiddenUnits, hiddenUnits, 12);
}
