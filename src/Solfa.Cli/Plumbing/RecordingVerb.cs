using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>
/// A verb of the form <c>solfa VERB FILE... [--json] [--jobs N] [-o PATH]</c>, as docs/command-line.md describes it.
/// </summary>
internal abstract class RecordingVerb<TResult> : Verb
    where TResult : class
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Recordings, folders of them, or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OrderedDictionary<string, Action<Export>> _exports = [];
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;
    private readonly Option<string[]> _outputs = new("--output", "-o") { HelpName = "PATH" };

    protected RecordingVerb(string name, string description)
        : base(name, description)
    {
        Add(_files);
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
    }

    /// <summary>The recordings, with folders expanded.</summary>
    protected IReadOnlyList<string> Inputs => field ??= InputFiles.Expand(Parsed.GetRequiredValue(_files), this, Terminal.Report);

    /// <summary>The paths given to -o.</summary>
    protected IReadOnlyList<string> Outputs => Parsed.GetValue(_outputs) ?? [];

    /// <summary>Those of them that the verb writes itself, once for all the recordings.</summary>
    protected virtual IEnumerable<string> SharedOutputs => [];

    protected bool HasFolder => Parsed.GetRequiredValue(_files).Any(Directory.Exists);

    protected bool IsJson => Parsed.GetValue(_json);

    /// <summary>Other files that the verb reads, such as a score or a model, which -o must not overwrite either.</summary>
    protected virtual IEnumerable<string> OtherInputs => [];

    /// <summary>Lets -o write files with an extension, such as ".csv".</summary>
    protected void AddExport(string extension, Action<Export> write)
    {
        if (_exports.Count == 0)
        {
            Add(_outputs);
        }

        _exports.Add(extension, write);
        _outputs.Description = $"Also write a file: {string.Join(", ", _exports.Keys)}. May be repeated. "
            + $"With several recordings, {OutputFiles.NamePlaceholder} in the path stands for each one's name.";
    }

    /// <summary>Whether -o asks for a file with any of these extensions.</summary>
    protected bool Writes(params string[] extensions) => Outputs.Select(OutputFiles.ExtensionOf).Any(extensions.Contains);

    /// <summary>Checks the verb's own options and loads what all the recordings share.</summary>
    protected virtual void Prepare()
    {
    }

    /// <summary>Answers for one recording. It is called on several threads at once.</summary>
    protected abstract TResult Analyze(Recording recording);

    /// <summary>Writes the fields of the result, between <c>file</c> and <c>warnings</c>.</summary>
    protected abstract void WriteJson(Utf8JsonWriter json, TResult result);

    /// <summary>Writes the short, readable answer. The recording's name comes before it when there are several.</summary>
    protected abstract void WriteText(TextWriter text, TResult result);

    protected override int Run()
    {
        if (Outputs.Count > 0)
        {
            CheckOutputs();
        }

        Prepare();
        bool allFine = new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken).Run(Inputs, AnalyzeAndExport, Present);
        return allFine ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    /// <summary>The files that -o asks for from one recording.</summary>
    protected IEnumerable<string> OutputsOf(string input) =>
        Outputs.Where(pattern => !SharedOutputs.Contains(pattern)).Select(pattern => OutputFiles.For(pattern, input));

    protected virtual void Present(Outcome<TResult> outcome)
    {
        if (IsJson)
        {
            Terminal.WriteJsonLine(json => WriteJsonFields(json, outcome));
        }
        else if (outcome.Result is { } result)
        {
            if (Inputs.Count > 1)
            {
                Terminal.Out.WriteLine($"{(outcome.Path == Inputs[0] ? "" : "\n")}{Terminal.Printable(outcome.Path)}");
            }

            WriteText(Terminal.Out, result);
            foreach (string path in OutputsOf(outcome.Path))
            {
                Terminal.Out.WriteLine($"Wrote {Terminal.Printable(path)}.");
            }

            Terminal.Out.Flush();
        }

        foreach (string sentence in outcome.Sentences)
        {
            Terminal.Report($"{(outcome.Path == InputFiles.StandardInput ? "standard input" : outcome.Path)}: {sentence}");
        }
    }

    private void CheckOutputs()
    {
        // A path with a name to fill in asks for a set of files, and so for the folder that holds them.
        IEnumerable<string> sets = Outputs.Where(OutputFiles.HasPlaceholder);
        foreach (string path in sets.SelectMany(pattern => Inputs.Select(input => OutputFiles.For(pattern, input))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }

        OutputFiles.Check([.. Inputs.SelectMany(OutputsOf), .. SharedOutputs], Inputs.Concat(OtherInputs), _exports.Keys);
    }

    private TResult AnalyzeAndExport(Recording recording)
    {
        TResult result = Analyze(recording);
        foreach (string path in OutputsOf(recording.Path))
        {
            Action<Export> write = _exports[OutputFiles.ExtensionOf(path)];
            OutputFiles.Write(Terminal, path, stream => write(new Export(result, stream, recording.Path, path)));
        }

        return result;
    }

    private void WriteJsonFields(Utf8JsonWriter json, Outcome<TResult> outcome)
    {
        json.WriteString("file", outcome.Path);
        if (outcome.Result is null)
        {
            json.WriteString("error", outcome.Error);
            return;
        }

        WriteJson(json, outcome.Result);
        if (outcome.Warnings.Count > 0)
        {
            json.WriteArray("warnings", outcome.Warnings, json.WriteStringValue);
        }
    }

    /// <summary>A result, the stream to write it to, and the paths that it comes from and goes to.</summary>
    protected sealed record Export(TResult Result, Stream Stream, string InputPath, string OutputPath)
    {
        /// <summary>What to head a picture or a score with.</summary>
        public string Title => InputFiles.TitleOf(InputPath);
    }
}
