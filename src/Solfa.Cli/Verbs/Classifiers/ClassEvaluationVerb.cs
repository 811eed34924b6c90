using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>An <c>eval</c> verb whose answers are classes: accuracy, balanced accuracy and confusions.</summary>
internal abstract class ClassEvaluationVerb : Verb
{
    private readonly LabeledFiles _data;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;
    private readonly Option<string[]> _outputs;

    protected ClassEvaluationVerb(string name, string description)
        : base(name, description)
    {
        _data = new LabeledFiles(this);
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
        _outputs = Declare(new Option<string[]>("--output", "-o")
        {
            Description = "Also write the confusion matrix: .png, .svg or .csv. May be repeated.",
            HelpName = "PATH",
        });
    }

    /// <summary>The classes that can be answered.</summary>
    protected abstract IReadOnlyList<string> Labels { get; }

    /// <summary>Other files that the verb reads, which -o must not overwrite either.</summary>
    protected virtual IEnumerable<string> OtherInputs => [];

    private WarningLog Warnings => field ??= new WarningLog(Terminal);

    /// <summary>Answers for one recording. It is called on several threads at once, after <see cref="Labels"/>.</summary>
    protected abstract Classification Classify(Recording recording);

    protected override int Run()
    {
        IReadOnlyList<LabeledFile> files = _data.Read(Parsed, Warnings.Add);
        string[] outputs = Parsed.GetValue(_outputs) ?? [];
        string[] inputs = [.. files.Select(file => file.Path), _data.DataPath(Parsed), .. OtherInputs];
        OutputFiles.Check(outputs, inputs, [.. PictureFile.Extensions, ".csv"]);

        List<(string Reference, string? Answer)> pairs = ClassifyAll(files);
        if (pairs.Count == 0)
        {
            throw new SolfaException("None of the recordings could be read.");
        }

        var matrix = new ConfusionMatrix(pairs);
        Present(matrix, failed: files.Count - pairs.Count);
        Array.ForEach(outputs, path => Export(matrix, path));
        return pairs.Count == files.Count ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static string Letters(string label) =>
        string.Concat(TypedText.Normalize(label).Where(letter => letter is not (' ' or '-' or '_' or '/')))
            .ToUpperInvariant();

    /// <summary>A pair for each recording that could be read.</summary>
    private List<(string Reference, string? Answer)> ClassifyAll(IReadOnlyList<LabeledFile> files)
    {
        Dictionary<string, string> spellings = files.Select(file => file.Label).Distinct().ToDictionary(label => label, Respell);
        List<(string, string?)> pairs = [];
        int next = 0;
        var batch = new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken);
        batch.Run([.. files.Select(file => file.Path)], Classify, outcome =>
        {
            string reference = spellings[files[next++].Label];
            Warnings.Add(outcome);
            if (outcome.Result is { } answer)
            {
                pairs.Add((reference, answer.Label));
            }
        });
        return pairs;
    }

    /// <summary>The model's own spelling of a reference label, so that "Hip-Hop" is "hiphop".</summary>
    private string Respell(string reference)
    {
        string? known = Labels.Contains(reference)
            ? reference
            : Labels.FirstOrDefault(label => Letters(label) == Letters(reference));
        if (known is null)
        {
            Warnings.Add($"The model has no class '{reference}', so its recordings all count as wrong.");
        }

        return known ?? reference;
    }

    private void Present(ConfusionMatrix matrix, int failed)
    {
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json =>
            {
                json.WriteNumber("count", matrix.Total);
                json.WriteNumber("failed", failed);
                json.WriteConfusion(matrix);
                json.WriteWarnings(Warnings.Sentences);
            });
            return;
        }

        string failures = failed > 0 ? $" ({failed} more failed)" : "";
        Terminal.Out.WriteLine($"{matrix.Total} recordings{failures}: {ConfusionText.Figures(matrix)}\n");
        ConfusionText.Write(Terminal.Out, matrix);
    }

    private void Export(ConfusionMatrix matrix, string path)
    {
        if (PictureFile.IsPicture(path))
        {
            string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(_data.DataPath(Parsed)));
            PictureFile.Write(Terminal, path, Figures.Of(matrix, $"{name}: {matrix.Total} recordings"));
        }
        else
        {
            OutputFiles.Write(Terminal, path, stream => ResultCsv.Write(stream, matrix));
        }
    }
}
