using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class TrainVerb : Verb
{
    private const int ProbedFiles = 16;
    private const string CacheFolderName = "solfa-cache";

    // Excerpts only show what varies within a recording. This many recordings show it well, and bound the memory.
    private const int MaxFilesWithExcerpts = 1000;

    private readonly LabeledFiles _data;
    private readonly Option<string> _output;
    private readonly Option<FeatureChoice> _features;
    private readonly Option<string> _cache;
    private readonly Option<bool> _noCache;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;
    private readonly List<string> _warnings = [];
    private bool _anyFailed;

    public TrainVerb()
        : base("train", "Learn classes of your own from labelled recordings: genres, instruments, birds or chords.")
    {
        _data = new LabeledFiles(this);
        _output = Declare(new Option<string>("--output", "-o")
        {
            Description = "The model file to write.",
            HelpName = "MODEL",
            Required = true,
        });
        _features = Declare(CommonOptions.Choice<FeatureChoice>(
            "--features",
            "What to listen for: songs, animals' calls, single notes, strums, or as the published genre method does."));
        _cache = Declare(new Option<string>("--cache")
        {
            Description = $"Where features are kept for the next run. By default, {CacheFolderName} beside the model.",
            HelpName = "FOLDER",
        });
        _noCache = Declare(new Option<bool>("--no-cache") { Description = "Neither read nor write cached features." });
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
    }

    private enum FeatureChoice
    {
        Auto,
        Music,
        Calls,
        Notes,
        Chords,
        Modulation,
    }

    private string ModelPath => Parsed.GetRequiredValue(_output);

    private Batch Batch => new(Terminal, Parsed.GetValue(_jobs), CancellationToken);

    protected override int Run()
    {
        IReadOnlyList<LabeledFile> files = _data.Read(Parsed, Warn);
        OutputFiles.Check([ModelPath], files.Select(file => file.Path).Append(_data.DataPath(Parsed)));
        if (Directory.Exists(ModelPath))
        {
            throw new UsageException($"Cannot write {ModelPath}: it is a folder.");
        }

        FeatureSet features = ChooseFeatures(files);
        files = features is StrumFeatures ? SpellAsChords(files) : SpellAlike(files);
        TrainingSet.CheckClassCount(files.DistinctBy(file => file.Label).Count());
        var set = new TrainingSet(Listen(files, features), features, Warn);

        using var bar = new ProgressBar(Terminal, "Learning");
        var model = TrainedModel.Fit(features, set.Labels, set.Examples, set.Folds, bar, CancellationToken);
        AtomicFile.Write(ModelPath, model.File.Write);
        bar.Interrupt(() => Present(features, set, model.Validation));
        return _anyFailed ? ExitStatus.InputFailed : ExitStatus.Success;
    }

    /// <summary>"Rock" and "rock" are one class, spelled as it first was.</summary>
    private static LabeledFile[] SpellAlike(IEnumerable<LabeledFile> files)
    {
        HashSet<string> spellings = new(files.Select(file => file.Label), StringComparer.OrdinalIgnoreCase);
        return [.. files.Select(file => spellings.TryGetValue(file.Label, out string? first) ? file with { Label = first } : file)];
    }

    private static LabeledFile[] SpellAsChords(IEnumerable<LabeledFile> files) =>
    [
        .. files.Select(file => Chord.TryParse(file.Label, out Chord chord)
            ? file with { Label = chord.Label }
            : throw new SolfaException($"The label '{file.Label}' is not a chord such as C, F#m7 or Bb:min7.")),
    ];

    /// <summary>Classes called A, B and C may be anything, and C4 or A5 may be notes; Am or G7 beside them means chords.</summary>
    private static bool AreChords(IEnumerable<string> labels) =>
        labels.All(label => Chord.TryParse(label, out _))
        && labels.Any(label => label.Length > 1 && (label.EndsWith('7') || !Pitch.TryParse(label, out _)));

    private FeatureSet ChooseFeatures(IReadOnlyList<LabeledFile> files) => Parsed.GetValue(_features) switch
    {
        FeatureChoice.Music => MusicFeatures.Instance,
        FeatureChoice.Calls => CallFeatures.Instance,
        FeatureChoice.Notes => NoteFeatures.Instance,
        FeatureChoice.Modulation => ModulationFeatures.Instance,
        FeatureChoice.Chords => StrumFeatures.Instance,
        _ => AreChords(files.Select(file => file.Label)) ? StrumFeatures.Instance : Probe(files),
    };

    /// <summary>Listens to a few files from all over the classes. Those that fail are reported later, with the rest.</summary>
    private FeatureSet Probe(IReadOnlyList<LabeledFile> files)
    {
        string[] paths = [.. files.OrderBy(file => file.Label, StringComparer.OrdinalIgnoreCase).Select(file => file.Path)];
        int count = Math.Min(ProbedFiles, paths.Length);
        List<SoundProbe> probes = [];
        Batch.Run(
            [.. Enumerable.Range(0, count).Select(index => paths[index * paths.Length / count])],
            recording => SoundProbe.Of(recording.Audio),
            outcome => probes.AddRange(outcome.Result is { } probe ? [probe] : []));
        return SoundProbe.Choose(probes);
    }

    private List<HeardFile> Listen(IReadOnlyList<LabeledFile> files, FeatureSet features)
    {
        Terminal.Error.WriteLine($"Listening to {files.Count} recordings with --features {features.Name}.");
        string folder = Parsed.GetValue(_cache) ?? Path.Combine(Path.GetDirectoryName(ModelPath) ?? "", CacheFolderName);
        FeatureCache? cache = Parsed.GetValue(_noCache) ? null : new FeatureCache(folder);
        List<HeardFile> heard = [];
        int next = 0, stride = 1 + ((files.Count - 1) / MaxFilesWithExcerpts);
        _anyFailed = !Batch.Run([.. files.Select(file => file.Path)], recording => Describe(recording, features, cache), outcome =>
        {
            LabeledFile file = files[next++];
            if (outcome.Result is { Features: { } described } result)
            {
                heard.Add(
                    new HeardFile(file, result.ContentKey, next % stride == 0 ? described : described with { Excerpts = [] }));
            }

            string? fault = outcome.Error
                ?? (outcome.Result?.Features is null ? $"It has nothing to hear as {features.Name}, and is left out." : null);
            foreach (string sentence in fault is null ? outcome.Warnings : [fault])
            {
                Warn($"{file.Path}: {sentence}");
            }
        });
        if (cache?.Failure is { } failure)
        {
            Warn($"Features could not be cached. {failure}");
        }

        return heard;
    }

    private static Described Describe(Recording recording, FeatureSet features, FeatureCache? cache)
    {
        string key = FeatureCache.KeyOf(recording.Path);
        if (cache?.Find(features, key) is { } cached)
        {
            return new Described(key, cached);
        }

        RecordingFeatures? described =
            RecordingFeatures.Extract(features, recording.Audio, recording.Progress, recording.CancellationToken);

        // A recording with warnings is heard again each time, so that they are too.
        if (described is not null && recording.Audio.Warnings.Count == 0)
        {
            cache?.Store(features, key, described);
        }

        return new Described(key, described);
    }

    private void Warn(string sentence)
    {
        _warnings.Add(sentence);
        Terminal.Report(sentence);
    }

    private void Present(FeatureSet features, TrainingSet set, ConfusionMatrix validation)
    {
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json =>
            {
                json.WriteString("model", ModelPath);
                json.WriteString("features", features.Name);
                json.WriteNumber("recordings", set.Examples.Length);
                json.WriteArray("labels", set.Labels, json.WriteStringValue);
                json.WriteConfusion(validation);
                json.WriteWarnings(_warnings);
            });
            return;
        }

        Terminal.Out.WriteLine($"Learnt {set.Labels.Length} classes from {set.Examples.Length} recordings.");
        if (validation.Total > 0)
        {
            Terminal.Out.WriteLine($"Cross-validated on {validation.Total} of them: {ConfusionText.Figures(validation)}\n");
            ConfusionText.Write(Terminal.Out, validation);
        }

        string model = Terminal.Printable(ModelPath);
        Terminal.Out.WriteLine(
            $"\nWrote {model}. Use it with: solfa {(features is StrumFeatures ? "chords" : "classify")} FILE --model {model}");
    }

    private sealed record Described(string ContentKey, RecordingFeatures? Features);
}
