using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A measure's name in JSON, and its heading in a table.</summary>
internal sealed record Measure(string Name, string Heading);

/// <summary>Gathers each file's scores, and writes them as percentages with their mean over the files.</summary>
internal sealed class ScoreReport(Terminal terminal, IReadOnlyList<Measure> measures, WarningLog warnings)
{
    private const int MaxRowsShown = 30;
    private const int LeastColumnWidth = 5;

    private readonly List<Outcome<double[]>> _outcomes = [];

    public bool AllFine => _outcomes.TrueForAll(outcome => outcome.Error is null);

    public void Add(Outcome<double[]> outcome)
    {
        _outcomes.Add(outcome);
        warnings.Add(outcome);
    }

    public void Write(bool asJson)
    {
        Outcome<double[]>[] scored = [.. _outcomes.Where(outcome => outcome.Result is not null)];
        double[] means =
            [.. measures.Select((_, index) => scored.Select(file => file.Result![index]).DefaultIfEmpty(double.NaN).Average())];
        if (asJson)
        {
            terminal.WriteJsonLine(json =>
            {
                json.WriteNumber("count", scored.Length);
                WriteScores(json, means);
                json.WriteObjects("files", _outcomes, outcome => WriteFile(json, outcome));
                json.WriteWarnings(warnings.Sentences);
            });
        }
        else if (scored.Length > 0)
        {
            WriteTable(scored, means);
        }
    }

    private static IEnumerable<string> Percentages(double[] shares) => shares.Select(share => $"{100 * share:F1}");

    private void WriteTable(Outcome<double[]>[] scored, double[] means)
    {
        WriteRow(measures.Select(measure => measure.Heading), "");
        foreach (Outcome<double[]> file in scored.Length <= MaxRowsShown ? scored : [])
        {
            WriteRow(Percentages(file.Result!), Terminal.Printable(file.Path));
        }

        if (scored.Length > 1)
        {
            WriteRow(Percentages(means), $"mean of {scored.Length} files");
        }
    }

    private void WriteRow(IEnumerable<string> cells, string name)
    {
        IEnumerable<string> padded =
            cells.Zip(measures, (cell, measure) => cell.PadLeft(Math.Max(LeastColumnWidth, measure.Heading.Length)));
        terminal.Out.WriteLine(string.Join("  ", padded.Append(name)).TrimEnd());
    }

    private void WriteFile(Utf8JsonWriter json, Outcome<double[]> outcome)
    {
        json.WriteString("file", outcome.Path);
        if (outcome.Result is { } scores)
        {
            WriteScores(json, scores);
        }
        else
        {
            json.WriteString("error", outcome.Error);
        }
    }

    private void WriteScores(Utf8JsonWriter json, double[] shares)
    {
        foreach ((Measure measure, double share) in measures.Zip(shares))
        {
            json.WriteRounded(measure.Name, 100 * share, 2);
        }
    }
}
