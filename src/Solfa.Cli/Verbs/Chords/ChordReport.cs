using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Gathers the comparisons of <c>eval chords</c>, and presents them as text, JSON and a chart.</summary>
/// <param name="terminal">Where text goes.</param>
/// <param name="areStrums">Whether each file has one chord, rather than labels with times.</param>
internal sealed class ChordReport(Terminal terminal, bool areStrums)
{
    private const int ChartWidth = 1100;
    private const int MaxChartPanels = 12;

    private readonly List<Outcome<ChordComparison>> _outcomes = [];
    private readonly List<(string Path, ChordComparison Comparison)> _compared = [];

    public bool AllFine => _compared.Count == _outcomes.Count;

    public bool IsEmpty => _compared.Count == 0;

    /// <summary>What the confusion tables count.</summary>
    public string Unit => areStrums ? "strums" : "seconds";

    /// <summary>Valid once every outcome has been added.</summary>
    public ChordConfusions Confusions => field ??= new ChordConfusions(_compared.SelectMany(file => file.Comparison.Pairs));

    public void Add(Outcome<ChordComparison> outcome)
    {
        _outcomes.Add(outcome);
        if (outcome.Result is { } comparison)
        {
            _compared.Add((outcome.Path, comparison));
        }

        foreach (string sentence in outcome.Error is { } error ? [error] : outcome.Warnings)
        {
            terminal.Report($"{outcome.Path}: {sentence}");
        }
    }

    public void Write(bool asJson)
    {
        if (asJson)
        {
            terminal.WriteJsonLine(WriteJson);
        }
        else if (!IsEmpty)
        {
            WriteText(terminal.Out);
        }
    }

    /// <summary>A panel for each of the first few recordings, or one with the strums side by side.</summary>
    public Figure Chart()
    {
        var figure = new Figure($"Expected and recognised chords: {100 * Confusions.ByChord.Accuracy:F1}% right", ChartWidth);
        if (areStrums)
        {
            ChordPlot.AddComparison(
                figure, new Axis("Strum", 0, _compared.Count), Extremes(), InARow(comparison => comparison.Expected),
                InARow(comparison => comparison.Recognized));
            return figure;
        }

        foreach ((string path, ChordComparison comparison) in _compared.Take(MaxChartPanels))
        {
            double right = new ChordConfusions(comparison.Pairs).ByChord.Accuracy;
            double end = comparison.Expected.Max(span => span.EndSeconds);
            ChordPlot.AddComparison(
                figure, Axis.Time(end), $"{Path.GetFileName(path)}: {100 * right:F1}% right",
                Named(comparison.Expected), Named(comparison.Recognized));
        }

        return figure;
    }

    private static ChordPlot.NamedSpan[] Named(IEnumerable<LabeledSpan> spans) => [.. spans.Select(Named)];

    private static ChordPlot.NamedSpan Named(LabeledSpan span) =>
        new(span.StartSeconds, span.EndSeconds, ChordConfusions.NameOf(span.Chord));

    private static void WriteOverlap(Utf8JsonWriter json, double[] scores)
    {
        foreach ((int rule, double score) in scores.Index())
        {
            json.WriteRounded(ChordOverlap.Rules[rule].Name, 100 * score, decimals: 2);
        }
    }

    private ChordPlot.NamedSpan[] InARow(Func<ChordComparison, IReadOnlyList<LabeledSpan>> side) =>
        Named(_compared.Select((file, index) => new LabeledSpan(index, index + 1, side(file.Comparison)[0].Chord)));

    /// <summary>Each rule's mean over the files that it applies to.</summary>
    private double[] MeanOverlap()
    {
        double[][] scores = [.. _compared.Select(file => ChordOverlap.Scores(file.Comparison.Pairs))];
        return [.. ChordOverlap.Rules.Select(
            (_, rule) => scores.Select(file => file[rule]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())];
    }

    private string Extremes()
    {
        ConfusionMatrix chords = Confusions.ByChord;
        return chords.References.OrderBy(chords.RecallOf).ToArray() is [var worst, .., var best]
            && chords.RecallOf(worst) < chords.RecallOf(best)
            ? $"Best chord {best} {100 * chords.RecallOf(best):F1}%, worst {worst} {100 * chords.RecallOf(worst):F1}%"
            : "";
    }

    private void WriteText(TextWriter text)
    {
        text.WriteLine($"{_compared.Count} file{(_compared.Count == 1 ? "" : "s")}: {ConfusionText.Figures(Confusions.ByChord)}");
        if (Extremes() is { Length: > 0 } extremes)
        {
            text.WriteLine(Terminal.Printable(extremes));
        }

        text.WriteLine("\nOverlap, in per cent");
        IEnumerable<string> cells = ChordOverlap.Rules.Zip(
            MeanOverlap(), (rule, score) => $"{rule.Name,-13}{(double.IsNaN(score) ? "-" : $"{100 * score:F1}"),5}");
        foreach (string[] row in cells.Chunk(4))
        {
            text.WriteLine(string.Join("    ", row));
        }

        text.WriteLine($"\nBy type, in {Unit}");
        ConfusionText.Write(text, Confusions.ByType);
        text.WriteLine($"\nBy chord, in {Unit}");
        ConfusionText.Write(text, Confusions.ByChord);
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("count", _compared.Count);
        WriteOverlap(json, MeanOverlap());
        json.WriteConfusion(Confusions.ByChord);
        json.WriteStartObject("types");
        json.WriteConfusion(Confusions.ByType);
        json.WriteStartObject("right");
        foreach (string type in Confusions.ByType.References)
        {
            json.WriteRounded(type, 100 * Confusions.ByType.RecallOf(type), decimals: 2);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteObjects("files", _outcomes, outcome =>
        {
            json.WriteString("file", outcome.Path);
            if (outcome.Result is not { } comparison)
            {
                json.WriteString("error", outcome.Error);
            }
            else if (areStrums)
            {
                json.WriteString("reference", comparison.Expected[0].Chord.Name);
                json.WriteString("answer", comparison.Recognized[0].Chord.Name);
            }
            else
            {
                WriteOverlap(json, ChordOverlap.Scores(comparison.Pairs));
            }
        });
    }
}
