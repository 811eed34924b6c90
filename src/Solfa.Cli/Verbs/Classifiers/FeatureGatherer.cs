using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A labelled file that was heard.</summary>
/// <param name="File">The file.</param>
/// <param name="ContentKey">Equal for files with the same bytes.</param>
/// <param name="Features">Its description.</param>
internal sealed record HeardFile(LabeledFile File, string ContentKey, RecordingFeatures Features);

/// <summary>Describes the recordings to learn from, or finds their descriptions in a cache.</summary>
internal sealed class FeatureGatherer(FeatureSet features, FeatureCache? cache, WarningLog warnings)
{
    // Excerpts only show what varies within a recording. This many recordings show it well, and bound the memory.
    private const int MaxFilesWithExcerpts = 1000;

    /// <summary>Gives the files that had something to hear, and tells whether all could at least be read.</summary>
    public (List<HeardFile> Heard, bool AllRead) Gather(IReadOnlyList<LabeledFile> files, Batch batch)
    {
        List<HeardFile> heard = [];
        int next = 0, stride = 1 + ((files.Count - 1) / MaxFilesWithExcerpts);
        bool allRead = batch.Run([.. files.Select(file => file.Path)], Describe, outcome =>
        {
            LabeledFile file = files[next++];
            warnings.Add(outcome);
            if (outcome.Result is (string key, { } described))
            {
                heard.Add(new HeardFile(file, key, next % stride == 0 ? described : described with { Excerpts = [] }));
            }
            else if (outcome.Error is null)
            {
                warnings.Add($"{file.Path}: It has nothing to hear as {features.Name}, and is left out.");
            }
        });
        if (cache?.Failure is { } failure)
        {
            warnings.Add($"Features could not be cached. {failure}");
        }

        return (heard, allRead);
    }

    private Description Describe(Recording recording)
    {
        string key = FeatureCache.KeyOf(recording.Path);
        if (cache?.Find(features, key) is { } cached)
        {
            return new Description(key, cached);
        }

        RecordingFeatures? described =
            RecordingFeatures.Extract(features, recording.Audio, recording.Progress, recording.CancellationToken);

        // A recording with warnings is heard again each time, so that they are too.
        if (described is not null && recording.Audio.Warnings.Count == 0)
        {
            cache?.Store(features, key, described);
        }

        return new Description(key, described);
    }

    private sealed record Description(string ContentKey, RecordingFeatures? Features);
}
