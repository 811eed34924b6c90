using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Gathers the comparisons of <c>eval chords</c>, and presents them as text, JSON and a chart.</summary>
/// <param name="terminal">Where text goes.</param>
/// <param name="areStrums">Whether each file has one chord, rather than labels with times.</param>
internal sealed class ChordReport(Terminal terminal, bool areStrums)
{
    private const int MaxChartPanels = 12;

    private readonly List<Outcome<ChordComparison>> _outcomes = [];
    private readonly List<(string Path, ChordComparison Comparison)> _compared = [];

    public bool AllFine => _compared.Count == _outcomes.Count;

    public bool IsEmpty => _compared.Count == 0;

    /// <summary>What the confusion tables count.</summary>
    public string Unit => areStrums ? "strums" : "seconds";

    /// <summary>Valid once every outcome has been added.</summary>
    public ChordConfusions Confusions => field ??= new ChordConfusions(_compared.Select(file => file.Comparison));

    public void Add(Outcome<ChordComparison> outcome)
    {
        _outcomes.Add(outcome);
        if (outcome.Result is { } comparison)
        {
            _compared.Add((outcome.Path, comparison));
        }

        foreach (string sentence in outcome.Sentences)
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
        string title = $"Expected and recognised chords: {100 * Confusions.ByChord.Accuracy:F1}% right";
        if (areStrums)
        {
            var row = new ChordComparison(InARow(strum => strum.Expected), InARow(strum => strum.Recognized));
            return Figures.CompareChords([(Extremes(), row)], title, unit: "Strum");
        }

        return Figures.CompareChords(_compared.Take(MaxChartPanels).Select(file => (HeadingOf(file), file.Comparison)), title);
    }

    private static string HeadingOf((string Path, ChordComparison Comparison) file) =>
        $"{Path.GetFileName(file.Path)}: {100 * new ChordConfusions([file.Comparison]).ByChord.Accuracy:F1}% right";

    private static void WriteOverlap(Utf8JsonWriter json, IReadOnlyList<double> scores)
    {
        foreach ((int rule, double score) in scores.Index())
        {
            json.WriteRounded(ChordComparison.Rules[rule], 100 * score, decimals: 2);
        }
    }

    private LabeledSpan[] InARow(Func<ChordComparison, IReadOnlyList<LabeledSpan>> side) =>
        [.. _compared.Select((file, index) => new LabeledSpan(index, index + 1, side(file.Comparison)[0].Chord))];

    /// <summary>Each rule's mean over the files that it applies to.</summary>
    private double[] MeanOverlap()
    {
        IReadOnlyList<double>[] scores = [.. _compared.Select(file => file.Comparison.Overlap)];
        return [.. ChordComparison.Rules.Select(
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
        IEnumerable<string> cells = ChordComparison.Rules.Zip(
            MeanOverlap(), (rule, score) => $"{rule,-13}{(double.IsNaN(score) ? "-" : $"{100 * score:F1}"),5}");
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
                WriteOverlap(json, comparison.Overlap);
            }
        });
    }
}
