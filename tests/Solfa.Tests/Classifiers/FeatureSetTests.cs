namespace Solfa.Tests;

public class FeatureSetTests
{
    private static readonly float[] Song = Sounds.Music("beats", 10, 3);

    public static TheoryData<string> Names => ["music", "calls", "modulation"];

    [Theory]
    [MemberData(nameof(Names))]
    public void How_the_stream_is_cut_changes_nothing(string name)
    {
        float[]? whole = Describe(name, Song, Song.Length);

        Assert.Equal(Find(name).Length, whole?.Length);
        Assert.All([1, 441, 0], blockSize => Assert.Equal(whole, Describe(name, Song, blockSize)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Forty_decibels_less_changes_next_to_nothing(string name)
    {
        float[] loud = Describe(name, Song, 0)!, quiet = Describe(name, Song.Gain(-40), 0)!;

        Assert.All(loud.Zip(quiet), pair => Assert.Equal(pair.First, pair.Second, 0.02 * (1 + Math.Abs(pair.First))));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Silence_an_offset_and_scraps_have_no_description(string name)
    {
        float[][] clips = [[], [0.5f], Song[..7], Song[..800], new float[200_000], [.. Enumerable.Repeat(0.3f, 200_000)]];

        Assert.All(clips, clip => Assert.Null(Describe(name, clip, 0)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_pure_tone_and_absurd_levels_give_finite_values(string name) =>
        Assert.All([Signals.Sine(1000, 1.5), Song.Gain(190)], clip =>
            Assert.All(Describe(name, clip, 0)!, value => Assert.True(float.IsFinite(value))));

    [Fact]
    public void A_long_recording_keeps_only_a_few_excerpts_from_all_over_it()
    {
        float[] field = Sounds.Field(41, 1, [.. Enumerable.Range(0, 40).Select(second => ("riser", second + 0.5))]);

        IReadOnlyList<Excerpt> excerpts = RecordingFeatures.Extract(CallFeatures.Instance, field.AsAudio(Sounds.Rate))!.Excerpts;

        Assert.Equal(Enumerable.Range(0, 10).Select(index => 4 * index), excerpts.Select(excerpt => (int)excerpt.StartSeconds));
    }

    private static FeatureSet Find(string name) => Classifier.FeatureSets.First(features => features.Name == name);

    private static float[]? Describe(string name, float[] samples, int blockSize)
    {
        IAnalyzer<float[]?> analyzer = Find(name).CreateAnalyzer();
        samples.WriteInBlocks(blockSize, analyzer.Write);
        return analyzer.Finish();
    }
}
