using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The references that the published cues are compared with. See docs/models/README.md.</summary>
/// <param name="Attacks">For each instrument, its attack in samples.</param>
/// <param name="Slopes">For each instrument, its slope.</param>
/// <param name="Templates">For each instrument, its overtone ratios.</param>
/// <param name="Temperatures">For each of <see cref="Cues"/>, what turns its scores into probabilities.</param>
internal sealed record CueModel(float[] Attacks, float[] Slopes, float[][] Templates, float[] Temperatures) : IScorer
{
    public const string Kind = "instrument-cues";

    // As published: a slope that is farther than this from every reference repeats the attack's verdict.
    private const float MaxSlopeDistance = 10;

    // Distances are scored on a log scale, as they span decades; one under this share of the value is as good as none.
    private const float Tolerance = 0.1f;

    // The attack's vote weighs a little more, so that it wins when all three differ.
    private const float AttackVote = 0.34f, OtherVote = 0.33f;

    private static readonly Lazy<CueModel> Trained = new(() => Read(ModelFile.Bundled(Kind), Instruments.Labels.Count));

    public static CueModel Bundled => Trained.Value;

    public static InstrumentMethod[] Cues { get; } =
        [InstrumentMethod.Overtones, InstrumentMethod.Attack, InstrumentMethod.Slope];

    /// <summary>Takes medians and mean directions, which a few odd notes cannot pull far.</summary>
    /// <param name="byInstrument">The notes of each instrument.</param>
    public static CueModel Fit(PublishedCues[][] byInstrument)
    {
        var model = new CueModel(
            Array.ConvertAll(byInstrument, notes => Series.Median([.. notes.Select(note => (float)note.AttackSamples)])),
            Array.ConvertAll(byInstrument, notes => Series.Median([.. notes.Select(note => note.Slope)])),
            Array.ConvertAll(byInstrument, MeanDirection),
            []);
        return model with
        {
            Temperatures = Array.ConvertAll(Cues, cue => TemperatureFit.Best(
                [.. byInstrument.SelectMany((notes, label) => notes.Select(note => (model.Score(note, cue), label)))])),
        };
    }

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static CueModel Read(ModelFile file, int instruments)
    {
        float[] temperatures = file.Numbers("temperatures", Cues.Length);
        return new CueModel(
            file.Numbers("attacks", instruments),
            file.Numbers("slopes", instruments),
            [.. file.Numbers("templates", instruments * PublishedCues.Overtones).Chunk(PublishedCues.Overtones)],
            temperatures.All(value => value > 0) ? temperatures : throw ModelFile.Damaged("its numbers are out of range"));
    }

    public void Save(ModelFile file)
    {
        file.Add("attacks", Attacks);
        file.Add("slopes", Slopes);
        file.Add("templates", Templates.SelectMany(template => template).ToArray());
        file.Add("temperatures", Temperatures);
    }

    public float[] Probabilities(PublishedCues cues, InstrumentMethod method) => method == InstrumentMethod.Vote
        ? Vote(cues)
        : Softmax.Of(Score(cues, method), Temperatures[Array.IndexOf(Cues, method)]);

    /// <summary>The shares of the votes.</summary>
    public float[] Score(float[] features) => Vote(PublishedCues.FromVector(features));

    /// <summary>For each instrument, a score that is highest for the published verdict.</summary>
    public float[] Score(PublishedCues cues, InstrumentMethod cue) => cue switch
    {
        InstrumentMethod.Overtones => Templates.Each(template => Cosine(template, cues.OvertoneRatios)),
        InstrumentMethod.Slope when Slopes.Any(slope => Math.Abs(slope - cues.Slope) < MaxSlopeDistance) =>
            Closeness(cues.Slope, Slopes),
        _ => Closeness(cues.AttackSamples, Attacks),
    };

    private float[] Vote(PublishedCues cues)
    {
        var votes = new float[Attacks.Length];
        foreach (InstrumentMethod cue in Cues)
        {
            int verdict = TensorPrimitives.IndexOfMax<float>(Score(cues, cue));
            votes[verdict] += cue == InstrumentMethod.Attack ? AttackVote : OtherVote;
        }

        return votes;
    }

    private static float Cosine(float[] first, float[] second) =>
        Series.Dot(first, second) / Math.Max(float.Epsilon, TensorPrimitives.Norm(first) * TensorPrimitives.Norm(second));

    private static float[] Closeness(float value, float[] references) =>
        Array.ConvertAll(references, reference => -MathF.Log(Tolerance + (Math.Abs(value - reference) / value)));

    private static float[] MeanDirection(PublishedCues[] notes) => Series.Average(
        [.. notes.Select(note => note.OvertoneRatios)
            .Select(ratios => Series.Scaled(ratios, 1 / (TensorPrimitives.Norm(ratios) + 1e-9f)))]);
}
