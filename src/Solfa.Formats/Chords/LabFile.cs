namespace Solfa.Formats;

/// <summary>
/// Reads chord labels with their times: a .lab file, an Audacity label track, or a table with those three columns.
/// </summary>
internal static class LabFile
{
    private static readonly Column Start = Column.Number("start", "onset", "begin", "from", "time");
    private static readonly Column End = Column.Number("end", "offset", "stop", "to");
    private static readonly Column Label = Column.Text("chord", "label", "name");

    /// <summary>Gives at least one span, in order of their starts.</summary>
    /// <exception cref="SolfaException">The file cannot be read, or a line is malformed.</exception>
    public static List<LabeledSpan> Read(string path) => Read(Table.Read(path, Start, End, Label));

    public static List<LabeledSpan> Parse(string text) => Read(Table.Parse(text, Start, End, Label));

    private static List<LabeledSpan> Read(Table table)
    {
        List<LabeledSpan> spans = [.. table.Rows.Select(SpanOf).OrderBy(span => (span.StartSeconds, span.EndSeconds))];
        return spans.Any(span => span.EndSeconds > span.StartSeconds)
            ? spans
            : throw new SolfaException(
                FailureCause.WrongFormat, "There are no chords in it; each line needs a start, a later end and a label.");
    }

    private static LabeledSpan SpanOf(TableRow row)
    {
        (double start, double end) = (row.Number(Start), row.Number(End));
        if (start < 0)
        {
            throw row.Invalid(Start, "is negative");
        }

        if (end < start)
        {
            throw row.Invalid(End, "is before the start");
        }

        HarteChord chord = HarteChord.Parse(row.Text(Label))
            ?? throw row.Invalid(Label, "is not a chord such as C:maj, F#m7 or N");
        return new LabeledSpan(start, end, chord);
    }
}
