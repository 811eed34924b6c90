using System.Text;

namespace Solfa.Formats;

/// <summary>The takes of a class on one score, for their teacher.</summary>
public sealed class ClassReport
{
    private const int MostBarsNamed = 5;

    private const string Style = """
        :root { color-scheme: light dark; font: 1rem/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
        body { max-width: 70rem; margin: 0 auto; padding: 1rem; }
        table { border-collapse: collapse; display: block; overflow-x: auto; }
        th, td { padding: 0.4rem 0.8rem; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; }
        td:not(:last-child) { white-space: nowrap; }
        meter { width: 6rem; }
        """;

    /// <summary>Gathers the takes, in the order of the report's rows.</summary>
    public ClassReport(IEnumerable<PupilTake> takes)
    {
        Takes = [.. takes];
        Summary = new ClassSummary(Takes.Select(take => take.Marks).OfType<ScoreAssessment>());
    }

    /// <summary>Every take, those that failed too.</summary>
    public IReadOnlyList<PupilTake> Takes { get; }

    /// <summary>How the class did.</summary>
    public ClassSummary Summary { get; }

    /// <summary>The summary in English: the marks, and then the bars that most got wrong.</summary>
    public IEnumerable<string> Sentences =>
    [
        Summary.MedianAccuracy is { } median
            ? $"The tune was heard in {Summary.Takes} of {Counted}; the median accuracy is {Math.Round(median)}."
            : $"The tune was not heard in {Counted}.",
        .. Summary.TroubledBars.Take(MostBarsNamed)
            .Select(bar => $"Bar {bar.Number}: {bar.WrongTakes} of {bar.Takes} went wrong ({Faults(bar)})."),
    ];

    private string Counted => Plural.Of(Takes.Count, "take");

    /// <summary>Writes one row for each take.</summary>
    public void WriteCsv(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);

        // Without the mark, Excel takes pupils' names for a legacy code page.
        if (!Takes.All(take => Ascii.IsValid(take.File + take.Name + take.Remarks)))
        {
            stream.Write(Encoding.UTF8.Preamble);
        }

        using var csv = new CsvWriter(
            stream, "file", "pupil", "accuracy", "covered", "right", "notes", "transposition", "wrong_bars", "advice", "error");
        foreach (PupilTake take in Takes)
        {
            ScoreAssessment? marks = take.Marks;
            csv.Text(take.File).Text(take.Name).Number(marks?.Accuracy, 1).Number(marks?.Covered)
                .Number(marks?.Notes.Count(note => note.Verdict == NoteVerdict.Right))
                .Number(marks?.Notes.Count(note => note.IsCounted)).Number(marks?.TranspositionSemitones, 2)
                .Text(string.Join(' ', take.WrongBars)).Text(marks is null ? "" : take.Remarks).Text(take.Error).EndRow();
        }
    }

    /// <summary>Writes a page with the summary, the bars that went wrong, and each take.</summary>
    public void WriteHtml(Stream stream, string title)
    {
        using var html = new HtmlWriter(stream);
        html.WriteLine($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}: class summary</title>
            <style>{new Markup(Style)}</style>
            <main>
            <h1>{title}</h1>
            <p>{Sentences.First()}</p>
            <h2>Bars that most got wrong</h2>
            """);
        WriteBars(html);
        html.WriteLine($"<h2>Pupils</h2>\n<table><tr><th>Pupil<th>Accuracy<th>Bars sung<th>Wrong bars<th>Advice");
        foreach (PupilTake take in Takes)
        {
            html.Write($"<tr><th scope=row>{take.Name}");
            if (take.Marks is { } marks)
            {
                html.Write($"<td>{Meter(marks.Accuracy, 100)} {marks.Accuracy:0}");
                html.Write($"<td>{marks.CoveredBars} of {marks.Score.Bars.Count}");
            }
            else
            {
                html.Write($"<td><td>");
            }

            html.WriteLine($"<td style=white-space:normal>{string.Join(", ", take.WrongBars)}<td>{take.Remarks}");
        }

        html.WriteLine($"</table>\n</main>");
    }

    private static Markup Meter(double value, double max) =>
        new(FormattableString.Invariant($"<meter aria-hidden=true value={value:0} max={max:0}></meter>"));

    private static string Faults(TroubledBar bar)
    {
        (int Takes, string Fault)[] faults =
            [(bar.OutOfTune, "out of tune"), (bar.OutOfTime, "out of time"), (bar.Missed, "missed")];
        return string.Join(", ", faults.Where(each => each.Takes > 0).Select(each => $"{each.Takes} {each.Fault}"));
    }

    private void WriteBars(HtmlWriter html)
    {
        if (Summary.TroubledBars.Count == 0)
        {
            html.WriteLine($"<p>None.</p>");
            return;
        }

        html.WriteLine($"<table><tr><th>Bar<th>Went wrong<th>How");
        foreach (TroubledBar bar in Summary.TroubledBars)
        {
            html.Write($"<tr><th scope=row>{bar.Number}<td>{Meter(bar.WrongTakes, bar.Takes)} ");
            html.WriteLine($"{bar.WrongTakes} of {bar.Takes}<td>{Faults(bar)}");
        }

        html.WriteLine($"</table>");
    }
}
