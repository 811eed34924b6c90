namespace Solfa.Cli;

/// <summary>A confusion matrix for the terminal.</summary>
internal static class ConfusionText
{
    private const int MaxColumns = 24;
    private const int MaxNamedWidth = 100;
    private const int ListedConfusions = 15;

    /// <summary>Such as "accuracy 80.2%, balanced 74.0%".</summary>
    public static string Figures(ConfusionMatrix matrix) =>
        FormattableString.Invariant($"accuracy {100 * matrix.Accuracy:F1}%, balanced {100 * matrix.BalancedAccuracy:F1}%");

    /// <summary>Writes the table or, where the classes are too many for one, the commonest mistakes.</summary>
    public static void Write(TextWriter text, ConfusionMatrix matrix)
    {
        if (matrix.Answers.Count > MaxColumns)
        {
            WriteMistakes(text, matrix);
            return;
        }

        // Where names would be too wide for the head of the table, the rows' numbers stand for them.
        bool isNumbered = matrix.Answers.Sum(answer => answer.Length + 2) > MaxNamedWidth;
        IEnumerable<string> heads =
            matrix.Answers.Select((answer, index) => isNumbered && index < matrix.References.Count ? $"{index + 1}" : answer);
        List<string[]> rows = [["reference \\ answer", .. heads, "right"]];
        foreach ((int index, string reference) in matrix.References.Index())
        {
            IEnumerable<string> counts = matrix.Answers.Select(answer => CountText(matrix[reference, answer]));
            string name = isNumbered ? $"{index + 1,2} {reference}" : reference;
            rows.Add([name, .. counts, $"{Math.Round(100 * matrix.RecallOf(reference))}%"]);
        }

        WriteAligned(text, rows);
    }

    private static string CountText(double count) => Math.Round(count) > 0 ? $"{Math.Round(count)}" : ".";

    /// <summary>The first column stands to the left, and the others to the right.</summary>
    private static void WriteAligned(TextWriter text, List<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells =
                row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            text.WriteLine(Terminal.Printable(string.Join("  ", cells)));
        }
    }

    private static void WriteMistakes(TextWriter text, ConfusionMatrix matrix)
    {
        var mistakes =
            from reference in matrix.References
            from answer in matrix.Answers
            let count = matrix[reference, answer]
            where answer != reference && count > 0
            orderby count descending
            select $"{Math.Round(count),6}  {reference} taken for {answer}";
        foreach (string line in mistakes.Take(ListedConfusions).DefaultIfEmpty("No mistakes."))
        {
            text.WriteLine(Terminal.Printable(line));
        }
    }
}
