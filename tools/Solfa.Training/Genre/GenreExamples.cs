using Solfa.Formats;

namespace Solfa.Training;

/// <summary>The corpus's training songs as examples, with the variants of each song in a row.</summary>
internal sealed class GenreExamples
{
    private readonly FeatureSet _features;
    private readonly FeatureCache _cache;
    private readonly int _seed;

    public GenreExamples(TrainingContext context, FeatureSet features, params Variant[] variants)
    {
        IReadOnlyList<CorpusRow> rows = context.Corpus.TrainingRows("genre");
        (_features, _seed) = (features, context.Seed);
        _cache = new FeatureCache(context.WorkPath("genre-features"));
        Variants = variants;
        Labels = [.. rows.Select(row => row.Label).Distinct().Order(StringComparer.Ordinal)];
        Sources = [.. rows.Select(row => Path.GetFileName(Path.GetDirectoryName(row.AudioPath))!)];
        All = [.. rows.SelectMany((row, song) => ExamplesOf(row, firstSeed: ((_seed * rows.Count) + song) * variants.Length))];
    }

    public string[] Labels { get; }

    public Variant[] Variants { get; }

    /// <summary>The collection that each song comes from.</summary>
    public string[] Sources { get; }

    public Example[] All { get; }

    /// <summary>Of something with an item for each example, the items of one variant.</summary>
    public T[] OfVariant<T>(IEnumerable<T> items, int variant) =>
        [.. items.Where((_, index) => index % Variants.Length == variant)];

    private IEnumerable<Example> ExamplesOf(CorpusRow row, int firstSeed)
    {
        string key = FeatureCache.KeyOf(row.AudioPath);
        int sampleRate = _features.CreateAnalyzer().SampleRate;
        float[]? samples = null;
        foreach ((int index, Variant variant) in Variants.Index())
        {
            string name = variant.Alter is null ? key : $"{key}-{variant.Name}-{_seed}";
            if (_cache.Find(_features.Kind, name) is not { } recording)
            {
                samples ??= Corpus.Load(row.AudioPath, sampleRate);
                using AudioSource audio = variant.Alter?.Invoke(samples, sampleRate, new Random(firstSeed + index))
                    ?? AudioSource.FromSamples(samples, sampleRate);
                recording = RecordingDescription.Of(audio, _features.Kind)
                    ?? throw new InvalidDataException($"{row.AudioPath} is silent.");
                _cache.Store(name, recording);
            }

            yield return new Example(recording.Features, Array.IndexOf(Labels, row.Label), row.Group, variant.Weight);
        }
    }
}
