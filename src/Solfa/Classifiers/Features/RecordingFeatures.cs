namespace Solfa;

/// <summary>What training needs to know of a recording.</summary>
/// <param name="Whole">The description of all of it.</param>
/// <param name="Excerpts">
/// A few excerpts, evenly spread, which show what varies within one recording and so says little of its class.
/// </param>
internal sealed record RecordingFeatures(float[] Whole, IReadOnlyList<Excerpt> Excerpts)
{
    private const int MaxExcerpts = 18;

    /// <summary>Describes a recording, or gives null when there is nothing to hear.</summary>
    public static RecordingFeatures? Extract(
        FeatureSet features, AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        List<Excerpt> kept = [];
        int seen = 0, stride = 1;
        float[]? whole = Pipeline.Run(audio, features.CreateAnalyzer(Keep), progress, cancellationToken);
        return whole is null ? null : new RecordingFeatures(whole, kept);

        void Keep(Excerpt excerpt)
        {
            if (seen++ % stride == 0)
            {
                kept.Add(excerpt);
            }

            if (kept.Count > MaxExcerpts)
            {
                kept = [.. kept.Where((_, index) => index % 2 == 0)];
                stride *= 2;
            }
        }
    }
}
