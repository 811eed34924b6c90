using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Describes the recordings to learn from, or finds their descriptions in a cache.</summary>
internal sealed class FeatureGatherer(FeatureKind features, FeatureCache? cache, WarningLog warnings)
{
    // Excerpts only show what varies within a recording. This many recordings show it well, and bound the memory.
    private const int MaxFilesWithExcerpts = 1000;

    /// <summary>Gives the files that had something to hear, and tells whether all could at least be read.</summary>
    public (List<LabeledRecording> Heard, bool AllRead) Gather(IReadOnlyList<LabeledFile> files, Batch batch)
    {
        List<LabeledRecording> heard = [];
        int next = 0, stride = 1 + ((files.Count - 1) / MaxFilesWithExcerpts);
        bool allRead = batch.Run([.. files.Select(file => file.Path)], Describe, outcome =>
        {
            LabeledFile file = files[next++];
            warnings.Add(outcome);
            if (outcome.Result is (string key, { } described))
            {
                described = next % stride == 0 ? described : described.WithoutExcerpts();
                heard.Add(new LabeledRecording(file.Path, file.Label, described) { Group = file.Group, ContentKey = key });
            }
            else if (outcome.Error is null)
            {
                warnings.Add($"{file.Path}: It has nothing to hear as {FeatureChooser.NameOf(features)}, and is left out.");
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

        var described = RecordingDescription.Of(recording.Audio, features, recording.Progress, recording.CancellationToken);

        // A recording with warnings is heard again each time, so that they are too.
        if (described is not null && recording.Audio.Warnings.Count == 0)
        {
            cache?.Store(key, described);
        }

        return new Description(key, described);
    }

    private sealed record Description(string ContentKey, RecordingDescription? Features);
}
