namespace Solfa;

/// <summary>Describes music by its timbre, rhythm and harmony, six seconds at a time, from what lies under 7.2 kHz.</summary>
internal sealed class MusicFeatures() : FeatureSet("music", version: 1)
{
    public static MusicFeatures Instance { get; } = new();

    public override IReadOnlyList<int> GroupSizes => field ??= [.. Describe(MusicWindow.Blank()).Select(group => group.Length)];

    public override double TopHertz => MusicSpectra.TopHertz;

    public override TimelineStyle TimelineStyle { get; } = new(SwitchCost: 16, MusicAnalyzer.MaxPauseSeconds, Context: 2);

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) =>
        new MusicAnalyzer(window => [.. Describe(window).SelectMany(group => group)], onExcerpt);

    private static float[][] Describe(MusicWindow window) =>
        [.. TimbreCues.Of(window), .. RhythmCues.Of(window), .. SalienceCues.Of(window), .. HarmonyCues.Of(window)];
}
