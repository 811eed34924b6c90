using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class TrainVerb : Verb
{
    private const string CacheFolderName = "solfa-cache";

    private readonly LabeledFiles _data;
    private readonly Option<string> _output;
    private readonly Option<FeatureChoice> _features;
    private readonly ChordTrainingSettings _chordSettings;
    private readonly Option<string> _cache;
    private readonly Option<bool> _noCache;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;

    public TrainVerb()
        : base("train", "Learn classes of your own from labelled recordings: genres, instruments, birds or chords.")
    {
        _data = new LabeledFiles(this, ListPurpose.Learning);
        _output = Declare(new Option<string>("--output", "-o")
        {
            Description = "The model file to write.",
            HelpName = "MODEL",
            Required = true,
        });
        _features = Declare(CommonOptions.Choice<FeatureChoice>(
            "--features",
            "What to listen for: songs, animals' calls, single notes, strums, or as the published genre method (modulation) "
            + "or timbre program (cues) does."));
        _chordSettings = new ChordTrainingSettings(this);
        _cache = Declare(new Option<string>("--cache")
        {
            Description = $"Where features are kept for the next run. By default, {CacheFolderName} beside the model.",
            HelpName = "FOLDER",
        });
        _noCache = Declare(new Option<bool>("--no-cache") { Description = "Neither read nor write cached features." });
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
    }

    private string ModelPath => Parsed.GetRequiredValue(_output);

    private WarningLog Warnings => field ??= new WarningLog(Terminal);

    protected override int Run()
    {
        IReadOnlyList<LabeledFile> files = _data.Read(Parsed, Warnings.Add);
        OutputFiles.Check([ModelPath], files.Select(file => file.Path).Append(_data.DataPath(Parsed)));
        if (Directory.Exists(ModelPath))
        {
            throw new UsageException($"Cannot write {ModelPath}: it is a folder.");
        }

        var batch = new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken);
        FeatureKind features = FeatureChooser.Choose(Parsed.GetValue(_features), files, batch);
        ProfileTrainingOptions chordOptions = _chordSettings.Read(Parsed, features);
        files = features == FeatureKind.Chords ? SpellAsChords(files) : SpellAlike(files);
        TrainingSet.CheckClassCount(files.DistinctBy(file => file.Label).Count());

        Terminal.Error.WriteLine($"Listening to {files.Count} recordings with --features {FeatureChooser.NameOf(features)}.");
        (List<LabeledRecording> heard, bool allRead) =
            new FeatureGatherer(features, OpenCache(), Warnings).Gather(files, batch);
        bool isMostlyUnheard = heard.Count < files.Count / 2;
        if (isMostlyUnheard && FeatureChooser.Diagnose(features, files, batch) is { } cause)
        {
            Warnings.Add(heard.Count > 0 ? cause : throw new SolfaException($"No recording has anything to hear. {cause}"));
        }

        var set = new TrainingSet(heard) { ChordOptions = chordOptions };
        set.Warnings.ToList().ForEach(Warnings.Add);

        using var bar = new ProgressBar(Terminal, "Learning");
        TrainedModel model = set.Train(bar, CancellationToken);
        OutputFiles.Write(Terminal, ModelPath, model.Save);
        if (model.IsAtChance)
        {
            bar.Interrupt(() => Warnings.Add("The model does no better than guessing. "
                + (FeatureChooser.Diagnose(features, files, batch)
                    ?? "The classes sound alike to it, or have too few recordings: check the labels, and add recordings.")));
        }

        bar.Interrupt(() => Present(features, set, model.Validation));
        return allRead ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    /// <summary>"Rock" and "rock" are one class, spelled as it first was.</summary>
    private static LabeledFile[] SpellAlike(IEnumerable<LabeledFile> files)
    {
        Dictionary<string, string> spellings = files.Select(file => file.Label)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(label => label, StringComparer.OrdinalIgnoreCase);
        return [.. files.Select(file => file with { Label = spellings[file.Label] })];
    }

    private static LabeledFile[] SpellAsChords(IEnumerable<LabeledFile> files) =>
    [
        .. files.Select(file => Chord.TryParse(file.Label, out Chord chord)
            ? file with { Label = chord.Label }
            : throw new SolfaException($"The label '{file.Label}' is not a chord such as C, F#m7 or Bb:min7.")),
    ];

    private FeatureCache? OpenCache()
    {
        string folder = Parsed.GetValue(_cache) ?? Path.Combine(Path.GetDirectoryName(ModelPath) ?? "", CacheFolderName);
        return Parsed.GetValue(_noCache) ? null : new FeatureCache(folder);
    }

    private void Present(FeatureKind features, TrainingSet set, ConfusionMatrix validation)
    {
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json =>
            {
                json.WriteString("model", ModelPath);
                json.WriteString("features", FeatureChooser.NameOf(features));
                json.WriteNumber("recordings", set.Count);
                json.WriteArray("labels", set.Labels, json.WriteStringValue);
                json.WriteConfusion(validation);
                json.WriteWarnings(Warnings.Sentences);
            });
            return;
        }

        Terminal.Out.WriteLine($"Learnt {set.Labels.Count} classes from {set.Count} recordings.");
        if (validation.Total > 0)
        {
            Terminal.Out.WriteLine($"Cross-validated on {validation.Total} of them: {ConfusionText.Figures(validation)}\n");
            ConfusionText.Write(Terminal.Out, validation);
        }

        string model = Terminal.Printable(ModelPath);
        string verb = features switch { FeatureKind.Chords => "chords", FeatureKind.Cues => "instrument", _ => "classify" };
        Terminal.Out.WriteLine($"\nWrote {model}. Use it with: solfa {verb} FILE --model {model}");
    }
}
