using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class DescribeVerb : RecordingVerb<TimbreDescription>
{
    private readonly List<(string Name, TimbreDescription Description)> _compared = [];

    public DescribeVerb()
        : base("describe", "Measure the timbre of a note or the spectrum of any recording. Two files are compared side by side.")
    {
        AddExport(".csv", export => ResultCsv.Write(export.Stream, export.Result.Frames));
        AddExport(".png", export => Draw(export).WritePng(export.Stream));
        AddExport(".svg", export => Draw(export).WriteSvg(export.Stream));
    }

    private bool IsComparison => Inputs.Count == 2;

    /// <summary>A picture whose path does not stand for each recording in turn shows both.</summary>
    protected override IEnumerable<string> SharedOutputs =>
        Outputs.Where(path => IsComparison && PictureFile.IsPicture(path) && !OutputFiles.HasPlaceholder(path));

    protected override TimbreDescription Analyze(Recording recording) => Timbre.Describe(
        recording.Audio,
        new TimbreOptions { KeepFrames = Writes(".csv") },
        recording.Progress,
        recording.CancellationToken);

    protected override void WriteJson(Utf8JsonWriter json, TimbreDescription result) => json.WriteTimbre(result);

    protected override void WriteText(TextWriter text, TimbreDescription result) => TimbreText.Write(text, [result]);

    protected override void Present(Outcome<TimbreDescription> outcome)
    {
        if (IsComparison && outcome.Result is { } result)
        {
            _compared.Add((NameOf(outcome.Path), result));
        }

        // A comparison's table waits for both recordings; their errors and warnings do not.
        base.Present(IsComparison && !IsJson ? outcome with { Result = null } : outcome);
    }

    protected override int Run()
    {
        int status = base.Run();
        if (_compared.Count > 0 && !IsJson)
        {
            IEnumerable<string> names = _compared.Select(each => Terminal.Printable(each.Name));
            TimbreText.Write(Terminal.Out, [.. _compared.Select(each => each.Description)], names);
        }

        foreach (string path in _compared.Count == Inputs.Count ? SharedOutputs : [])
        {
            PictureFile.Write(Terminal, path, Figures.Of(_compared));
        }

        return status;
    }

    private Figure Draw(Export export) => Figures.Of([(NameOf(export.InputPath), export.Result)]);

    /// <summary>The file's name, or its whole path where another of the two has the same.</summary>
    private string NameOf(string path) =>
        IsComparison && Path.GetFileName(Inputs[0]) == Path.GetFileName(Inputs[1]) ? path : Path.GetFileName(path);
}
