using Solfa.Formats;

namespace Solfa.Training;

/// <summary>The corpus's training songs as examples, with the variants of each song in a row.</summary>
internal sealed class GenreExamples
{
    public GenreExamples(TrainingContext context, FeatureSet features, params Variant[] variants)
    {
        IReadOnlyList<CorpusRow> rows = context.Corpus.TrainingRows("genre");
        var cache = new FeatureCache(context.WorkPath("genre-features"));
        int sampleRate = features.CreateAnalyzer().SampleRate;
        (Labels, Variants) = ([.. rows.Select(row => row.Label).Distinct().Order(StringComparer.Ordinal)], variants);
        Sources = [.. rows.Select(row => Path.GetFileName(Path.GetDirectoryName(row.AudioPath))!)];
        All = [.. rows.SelectMany((row, song) =>
        {
            string key = FeatureCache.KeyOf(row.AudioPath);
            var samples = new Lazy<float[]>(() => Corpus.Load(row.AudioPath, sampleRate));
            return variants.Select((variant, index) =>
            {
                string name = variant.Alter is null ? key : $"{key}-{variant.Name}-{context.Seed}";
                if (cache.Find(features, name) is not { } recording)
                {
                    var random = new Random((((context.Seed * rows.Count) + song) * variants.Length) + index);
                    using AudioSource audio = variant.Alter?.Invoke(samples.Value, sampleRate, random)
                        ?? AudioSource.FromSamples(samples.Value, sampleRate);
                    recording = RecordingFeatures.Extract(features, audio)
                        ?? throw new InvalidDataException($"{row.AudioPath} is silent.");
                    cache.Store(features, name, recording);
                }

                return new Example(recording, Array.IndexOf(Labels, row.Label), row.Group, variant.Weight);
            });
        })];
    }

    public string[] Labels { get; }

    public Variant[] Variants { get; }

    /// <summary>The collection that each song comes from.</summary>
    public string[] Sources { get; }

    public Example[] All { get; }

    /// <summary>Of something with an item for each example, the items of one variant.</summary>
    public T[] OfVariant<T>(IEnumerable<T> items, int variant) =>
        [.. items.Where((_, index) => index % Variants.Length == variant)];
}
