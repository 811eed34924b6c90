using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The published naive Bayes classifier, with one Gaussian for each chord and pitch class.</summary>
internal sealed class NaiveBayesProfile : IProfileClassifier
{
    // A chord's strongest note can be exactly 1 in every example, which would leave no room for any other value.
    private const float VarianceFloor = 0.002f;
    private const string PriorsName = "bayes.priors";
    private const string MeansName = "bayes.means";
    private const string VariancesName = "bayes.variances";

    private readonly Chord[] _chords;
    private readonly float[] _priors;
    private readonly float[] _means;
    private readonly float[] _variances;

    private NaiveBayesProfile(Chord[] chords, float[] priors, float[] means, float[] variances) =>
        (_chords, _priors, _means, _variances) = (chords, priors, means, variances);

    public static NaiveBayesProfile Fit(ProfileExamples examples)
    {
        int classes = examples.Chords.Length;
        float[] priors = new float[classes], means = new float[12 * classes], variances = new float[12 * classes];
        foreach (IGrouping<int, int> members in Enumerable.Range(0, examples.Count).GroupBy(example => examples.Classes[example]))
        {
            priors[members.Key] = (float)members.Count() / examples.Count;
            for (int note = 0; note < 12; note++)
            {
                float[] values = [.. members.Select(example => examples[example][note])];
                float deviation = TensorPrimitives.StdDev(values);
                means[(12 * members.Key) + note] = TensorPrimitives.Average(values);
                variances[(12 * members.Key) + note] = Math.Max(VarianceFloor, deviation * deviation);
            }
        }

        return new NaiveBayesProfile(examples.Chords, priors, means, variances);
    }

    public static NaiveBayesProfile Load(ModelFile model, string prefix, Chord[] chords)
    {
        float[] priors = model.Numbers(prefix + PriorsName, chords.Length);
        float[] means = model.Numbers(prefix + MeansName, 12 * chords.Length);
        float[] variances = model.Numbers(prefix + VariancesName, means.Length);
        return priors.All(prior => prior > 0) && variances.All(variance => variance >= VarianceFloor)
            && means.All(mean => mean is >= 0 and <= 1)
            ? new NaiveBayesProfile(chords, priors, means, variances)
            : throw ModelFile.Damaged("its probabilities are out of range");
    }

    public void Save(ModelFile model, string prefix)
    {
        model.Add(prefix + PriorsName, _priors);
        model.Add(prefix + MeansName, _means);
        model.Add(prefix + VariancesName, _variances);
    }

    public (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile)
    {
        Span<float> scores = stackalloc float[_chords.Length];
        for (int chord = 0; chord < scores.Length; chord++)
        {
            scores[chord] = MathF.Log(_priors[chord]);
            for (int note = 0; note < 12; note++)
            {
                float gap = profile[note] - _means[(12 * chord) + note], variance = _variances[(12 * chord) + note];
                scores[chord] -= 0.5f * ((gap * gap / variance) + MathF.Log(variance));
            }
        }

        int winner = TensorPrimitives.IndexOfMax(scores);
        TensorPrimitives.Subtract(scores, scores[winner], scores);
        TensorPrimitives.Exp(scores, scores);
        return (_chords[winner], 1 / TensorPrimitives.Sum(scores));
    }
}
