using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>An <c>eval</c> verb for answers that are one of several classes: accuracy, balanced accuracy and confusions.</summary>
internal abstract class ClassEvaluationVerb : Verb
{
    private readonly LabeledFiles _data;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;
    private readonly Option<string[]> _outputs;
    private readonly List<string> _warnings = [];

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

    /// <summary>Answers for one recording. It is called on several threads at once, after <see cref="Labels"/>.</summary>
    protected abstract Classification Classify(Recording recording);

    protected override int Run()
    {
        IReadOnlyList<LabeledFile> files = _data.Read(Parsed, Warn);
        string[] outputs = Parsed.GetValue(_outputs) ?? [], paths = [.. files.Select(file => file.Path)];
        OutputFiles.Check(outputs, [.. paths, _data.DataPath(Parsed), .. OtherInputs], [".png", ".svg", ".csv"]);
        Dictionary<string, string> references = files.Select(file => file.Label).Distinct().ToDictionary(label => label, Respell);

        List<(string, string?)> pairs = [];
        int next = 0;
        bool allFine = new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken).Run(paths, Classify, outcome =>
        {
            string reference = references[files[next++].Label];
            pairs.AddRange(outcome.Result is null ? [] : [(reference, outcome.Result.Label)]);
            foreach (string sentence in outcome.Error is { } error ? [error] : outcome.Warnings)
            {
                Warn($"{outcome.Path}: {sentence}");
            }
        });

        var matrix = pairs.Count > 0
            ? new ConfusionMatrix(pairs)
            : throw new SolfaException("None of the recordings could be read.");
        Present(matrix, failed: files.Count - pairs.Count);
        Array.ForEach(outputs, path => AtomicFile.Write(path, stream => Export(matrix, OutputFiles.ExtensionOf(path), stream)));
        return allFine ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static string Letters(string label) =>
        string.Concat(label.Where(letter => letter is not (' ' or '-' or '_' or '/'))).ToUpperInvariant();

    /// <summary>The model's own spelling of a reference label, so that "Hip-Hop" is "hiphop".</summary>
    private string Respell(string reference)
    {
        string? known = Labels.Contains(reference)
            ? reference
            : Labels.FirstOrDefault(label => Letters(label) == Letters(reference));
        if (known is null)
        {
            Warn($"The model has no class '{reference}', so its recordings all count as wrong.");
        }

        return known ?? reference;
    }

    private void Warn(string sentence)
    {
        _warnings.Add(sentence);
        Terminal.Report(sentence);
    }

    private void Present(ConfusionMatrix matrix, int failed)
    {
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json =>
            {
                json.WriteNumber("recordings", matrix.Total);
                json.WriteNumber("failed", failed);
                json.WriteConfusion(matrix);
                json.WriteWarnings(_warnings);
            });
            return;
        }

        Terminal.Out.WriteLine(
            $"{matrix.Total} recordings{(failed > 0 ? $" ({failed} more failed)" : "")}: {ConfusionText.Figures(matrix)}\n");
        ConfusionText.Write(Terminal.Out, matrix);
    }

    private void Export(ConfusionMatrix matrix, string extension, Stream stream)
    {
        Figure figure = matrix.ToFigure(
            $"{Path.GetFileName(Path.TrimEndingDirectorySeparator(_data.DataPath(Parsed)))}: {matrix.Total} recordings");
        Action<Stream> write = extension switch
        {
            ".png" => figure.WritePng,
            ".svg" => figure.WriteSvg,
            _ => matrix.WriteCsv,
        };
        write(stream);
    }
}
