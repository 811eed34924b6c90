namespace Solfa.Cli;

/// <summary>The values of <c>train --features</c>.</summary>
internal enum FeatureChoice
{
    Auto,
    Music,
    Calls,
    Notes,
    Chords,
    Modulation,
    Cues,
}

/// <summary>Picks the features that suit a collection, by its labels or by ear.</summary>
internal static class FeatureChooser
{
    private const int ProbedFiles = 16;

    public static FeatureKind Choose(FeatureChoice choice, IReadOnlyList<LabeledFile> files, Batch batch) => choice switch
    {
        FeatureChoice.Music => FeatureKind.Music,
        FeatureChoice.Calls => FeatureKind.Calls,
        FeatureChoice.Notes => FeatureKind.Notes,
        FeatureChoice.Modulation => FeatureKind.Modulation,
        FeatureChoice.Cues => FeatureKind.Cues,
        FeatureChoice.Chords => FeatureKind.Chords,
        _ => AreChords(files.Select(file => file.Label)) ? FeatureKind.Chords : SoundProbe.Choose(Probe(files, batch)),
    };

    /// <summary>Why the features fail on these files, if listening shows it.</summary>
    public static string? Diagnose(FeatureKind kind, IReadOnlyList<LabeledFile> files, Batch batch) =>
        SoundProbe.Diagnose(Probe(files, batch), kind);

    /// <summary>What --features calls them.</summary>
    public static string NameOf(FeatureKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>Classes A, B and C may be anything, and C4 or A5 may be notes; Am or G7 beside them means chords.</summary>
    private static bool AreChords(IEnumerable<string> labels) =>
        labels.All(label => Chord.TryParse(label, out _))
        && labels.Any(label => label.Length > 1 && (label.EndsWith('7') || !Pitch.TryParse(label, out _)));

    /// <summary>Listens to a few files from all over the classes. Those that fail are reported later, with the rest.</summary>
    private static SoundProbe[] Probe(IReadOnlyList<LabeledFile> files, Batch batch)
    {
        string[] paths = [.. files.OrderBy(file => file.Label, StringComparer.OrdinalIgnoreCase).Select(file => file.Path)];
        int count = Math.Min(ProbedFiles, paths.Length);
        List<SoundProbe?> probes = [];
        batch.Run(
            [.. Enumerable.Range(0, count).Select(index => paths[index * paths.Length / count])],
            recording => SoundProbe.Of(recording.Audio),
            outcome => probes.Add(outcome.Result));
        return [.. probes.OfType<SoundProbe>()];
    }
}
