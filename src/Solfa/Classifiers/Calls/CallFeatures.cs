namespace Solfa;

/// <summary>
/// Describes the calls that stand out of a recording's background, from 150 Hz to 11.5 kHz. Clear calls count most.
/// </summary>
internal sealed class CallFeatures : FeatureSet
{
    private readonly Func<CallCues, Call, float[][]> _describe;

    private CallFeatures(int version, Func<CallCues, Call, float[][]> describe)
        : base("calls", version) => _describe = describe;

    public static CallFeatures Instance { get; } =
        new(version: 2, (cues, call) => cues.WithShapes(call)) { ClarityExponent = 1.5f, ValueExponent = 0.6f };

    /// <summary>Kept for the models that users made with it.</summary>
    public static CallFeatures Version1 { get; } = new(version: 1, (cues, call) => cues.WithSpectra(call));

    public override IReadOnlyList<int> GroupSizes =>
        field ??= [.. _describe(new CallCues(), BlankCall()).Select(group => group.Length)];

    public override double TopHertz => CallFinder.TopHertz;

    public override TimelineStyle TimelineStyle { get; } = new(SwitchCost: 1, MaxGapSeconds: 1);

    /// <summary>A call's weight is its clarity to this power.</summary>
    private float ClarityExponent { get; init; } = 1;

    /// <summary>As <see cref="Standardizer.Exponent"/>.</summary>
    private float ValueExponent { get; init; } = 1;

    public override IScorer Fit(IReadOnlyList<Example> examples, int classes) =>
        RidgeRegression.Fit(examples, classes, GroupSizes, ValueExponent);

    public override IScorer ReadScorer(ModelFile file, int classes) =>
        LinearScorer.Read(file, "scorer", Length, classes, ValueExponent);

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new Analyzer(this, onExcerpt);

    private static Call BlankCall() =>
        new(0, 0, 0, [.. Enumerable.Repeat(new float[1], CallFinder.Bands)], new float[CallFinder.Bands]);

    private sealed class Analyzer : IAnalyzer<float[]?>
    {
        private readonly CallCues _cues = new();
        private readonly VectorMean _mean = new();
        private readonly CallFinder _finder;

        public Analyzer(CallFeatures set, Action<Excerpt>? onExcerpt) => _finder = new CallFinder(call =>
        {
            float[] features = [.. set._describe(_cues, call).SelectMany(group => group)];
            float weight = MathF.Pow(call.Clarity, set.ClarityExponent);
            _mean.Add(features, weight);
            onExcerpt?.Invoke(new Excerpt(call.StartSeconds, call.EndSeconds, weight, features));
        });

        public int SampleRate => _finder.SampleRate;

        public void Write(ReadOnlySpan<float> samples) => _finder.Write(samples);

        public float[]? Finish()
        {
            _finder.Flush();
            return _mean.Value;
        }
    }
}
