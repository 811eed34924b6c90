namespace Solfa;

/// <summary>
/// Describes the calls that stand out of a recording's background, from 150 Hz to 11.5 kHz. Clear calls count most.
/// </summary>
internal sealed class CallFeatures() : FeatureSet("calls", version: 1)
{
    public static CallFeatures Instance { get; } = new();

    public override IReadOnlyList<int> GroupSizes => field ??= [.. new CallCues().Of(BlankCall()).Select(group => group.Length)];

    public override TimelineStyle TimelineStyle { get; } = new(SwitchCost: 1, MaxGapSeconds: 1);

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new Analyzer(onExcerpt);

    private static Call BlankCall() =>
        new(0, 0, 0, [.. Enumerable.Repeat(new float[1], CallFinder.Bands)], new float[CallFinder.Bands]);

    private sealed class Analyzer : IAnalyzer<float[]?>
    {
        private readonly CallCues _cues = new();
        private readonly VectorMean _mean = new();
        private readonly CallFinder _finder;

        public Analyzer(Action<Excerpt>? onExcerpt) => _finder = new CallFinder(call =>
        {
            float[] features = [.. _cues.Of(call).SelectMany(group => group)];
            _mean.Add(features, call.Clarity);
            onExcerpt?.Invoke(new Excerpt(call.StartSeconds, call.EndSeconds, call.Clarity, features));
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
