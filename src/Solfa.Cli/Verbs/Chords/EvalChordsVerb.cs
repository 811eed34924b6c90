using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa eval chords</c>: scores chords against a label for each strum, or against labels with times.</summary>
internal sealed class EvalChordsVerb : Verb
{
    private readonly LabeledFiles _data;
    private readonly ChordSettings _settings;
    private readonly Option<string> _reference, _chart, _confusion;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;

    public EvalChordsVerb()
        : base("chords", "Score chords: overlap as in mir_eval, accuracy by chord type, and confusions.")
    {
        _data = new LabeledFiles(this);
        Arguments[0].Description = "A recording or a folder of them, each beside its .lab file; "
            + "another tool's .lab file, with --reference; a folder with a subfolder of strums for each chord; "
            + "or a CSV with audio and label (a chord or a .lab file) columns.";
        _reference = PathOption("--reference", "The reference .lab file, or a folder of them.");
        _chart = PathOption("--output", "Chart the recognised chords over the expected ones: .png or .svg.");
        _chart.Aliases.Add("-o");
        _confusion = PathOption("--confusion", "Write the confusion table of the chords: .png, .svg or .csv.");
        _settings = new ChordSettings(this);
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());

        Option<string> PathOption(string name, string help) => Declare(new Option<string>(name)
        {
            Description = help,
            HelpName = "PATH",
        });
    }

    protected override int Run()
    {
        ChordOptions options = _settings.Read(Parsed);
        ChordCase[] cases = [.. FindCases().DistinctBy(item => item.Path)];
        if (cases.Select(item => item.Chord is null).Distinct().Count() > 1)
        {
            throw new SolfaException(
                "Some labels are chords and some are not; choose rows of one kind with --set, or mend the labels.");
        }

        CheckOutputs(cases);
        var report = new ChordReport(Terminal, areStrums: cases[0].Chord is not null);
        Dictionary<string, ChordCase> caseOf = cases.ToDictionary(item => item.Path);
        new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken).Run(
            [.. cases.Where(item => item.IsRecording).Select(item => item.Path)],
            recording => caseOf[recording.Path].Compare(
                Chords.Recognize(recording.Audio, options, recording.Progress, recording.CancellationToken)),
            report.Add);
        foreach (ChordCase estimate in cases.Where(item => !item.IsRecording))
        {
            CancellationToken.ThrowIfCancellationRequested();
            report.Add(estimate.CompareFile());
        }

        report.Write(Parsed.GetValue(_json));
        Export(report);
        return report.AllFine ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static bool HasChordSubfolders(string data) => Directory.Exists(data)
        && Directory.EnumerateDirectories(data).Any(folder => HarteChord.Parse(Path.GetFileName(folder)) is not null)
        && !Directory.EnumerateFiles(data, "*.lab", SearchOption.AllDirectories).Any();

    /// <summary>A label is a chord, or the path of a .lab file from the list's folder.</summary>
    private ChordCase CaseOf(string recording, string label, string list)
    {
        if (HarteChord.Parse(label) is { } chord)
        {
            return new ChordCase(recording, IsRecording: true, chord, null);
        }

        if (!Path.HasExtension(label))
        {
            throw new SolfaException($"{list}: The label \"{label}\" is neither a chord such as C:maj or F#m7 nor a .lab file.");
        }

        return new ChordCase(recording, IsRecording: true, null, _data.Locate(label, list));
    }

    private IEnumerable<ChordCase> FindCases()
    {
        (string data, string? reference) = (_data.DataPath(Parsed), Parsed.GetValue(_reference));
        if (reference is null && OutputFiles.ExtensionOf(data) == ".lab")
        {
            throw new UsageException("To score a .lab file, name the one to compare it with in --reference.");
        }

        if (!ReferencePairs.IsList(data, reference) && !(reference is null && HasChordSubfolders(data)))
        {
            return ReferencePairs.Find(data, reference)
                .Select(pair => new ChordCase(pair.Subject, pair.IsRecording, null, pair.Reference));
        }

        return _data.Read(Parsed, Terminal.Report).Select(file => CaseOf(file.Path, file.Label, data));
    }

    private void CheckOutputs(ChordCase[] cases)
    {
        IEnumerable<string> scored = cases.SelectMany(item => (string[])[item.Path, item.LabPath ?? ""]);
        string[] inputs = [_data.DataPath(Parsed), .. _settings.Files(Parsed), .. scored];
        string[] chart = Parsed.GetValue(_chart) is { } path ? [path] : [];
        OutputFiles.Check(chart, inputs, [.. PictureFile.Extensions]);
        OutputFiles.Check(Parsed.GetValue(_confusion) is { } table ? [.. chart, table] : [], inputs, [".png", ".svg", ".csv"]);
    }

    private void Export(ChordReport report)
    {
        if (report.IsEmpty)
        {
            return;
        }

        if (Parsed.GetValue(_chart) is { } chart)
        {
            PictureFile.Write(Terminal, chart, report.Chart());
        }

        if (Parsed.GetValue(_confusion) is not { } path)
        {
            return;
        }

        if (OutputFiles.ExtensionOf(path) == ".csv")
        {
            OutputFiles.Write(Terminal, path, stream => ResultCsv.Write(stream, report.Confusions.ByChord));
        }
        else
        {
            PictureFile.Write(Terminal, path, Figures.Of(report.Confusions.ByChord, $"Chords, in {report.Unit}"));
        }
    }
}
