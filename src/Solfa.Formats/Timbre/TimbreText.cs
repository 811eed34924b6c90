using System.Globalization;
using static System.FormattableString;

namespace Solfa.Formats;

/// <summary>Descriptions of timbre as a table for people to read, with a column for each.</summary>
public static class TimbreText
{
    private const string Gutter = "   ", Missing = "-";

    /// <summary>Writes the table.</summary>
    /// <param name="text">Takes the table.</param>
    /// <param name="descriptions">The columns.</param>
    /// <param name="headings">A name for each column, or null for no line of names.</param>
    public static void Write(TextWriter text, IReadOnlyList<TimbreDescription> descriptions, IEnumerable<string>? headings = null)
    {
        Dictionary<string, string>[] columns = [.. descriptions.Select(description => Rows(description).ToDictionary())];
        IEnumerable<string> titles = descriptions.Select(Rows).OrderByDescending(rows => rows.Count())
            .SelectMany(rows => rows.Select(row => row.Title)).Distinct();
        List<string[]> lines = [.. titles
            .Select(title => (string[])[title, .. columns.Select(column => column.GetValueOrDefault(title, Missing))])];
        if (headings is not null)
        {
            lines.Insert(0, ["", .. headings]);
        }

        int[] widths = [.. lines[0].Select((_, place) => lines.Max(line => line[place].Length))];
        foreach (string[] line in lines)
        {
            text.WriteLine(string.Join(Gutter, line.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        }
    }

    private static IEnumerable<(string Title, string Value)> Rows(TimbreDescription description) => description switch
    {
        { Spectrum: null } => [("Note", "none: the recording is silent")],
        { Note: null } => [("Note", "not a single note"), .. SpectrumRows(description.Spectrum)],
        _ => [.. NoteRows(description.Note), .. SpectrumRows(description.Spectrum)],
    };

    private static IEnumerable<(string, string)> NoteRows(NoteTimbre note)
    {
        Envelope envelope = note.Envelope;
        bool isHeld = envelope.SustainLevel > 0;
        string slope = Numbers([envelope.AttackSlopePerSecond], envelope.AttackSlopePerSecond < 100 ? "G3" : "F0");
        yield return ("Note", Invariant($"{note.Pitch} {Math.Round(note.Pitch.Cents):+0;-0;+0} cents, {note.Hertz:F1} Hz"));
        yield return ("Attack", Duration(envelope.AttackSeconds));
        yield return ("Attack slope", $"{slope} full scale/s");
        yield return ("Decay", envelope.DecaySeconds > 0 ? Duration(envelope.DecaySeconds) : "none");
        yield return ("Sustain",
            isHeld ? $"{Percent(envelope.SustainLevel)} for {Duration(envelope.SustainSeconds)}" : "none: it dies away");
        yield return ("Release", isHeld ? Duration(envelope.ReleaseSeconds) : "none");
        yield return ("Overtones 2-5", Numbers(note.OvertoneRatios.Take(4), "F2"));
        yield return ("Overtones 6-10", Numbers(note.OvertoneRatios.Skip(4), "F2"));
        yield return ("Inharmonicity",
            note.Inharmonicity is { } stiffness ? Invariant($"{stiffness:F5}") : "too few partials to tell");
        yield return ("Vibrato",
            note.Vibrato is { } vibrato ? Invariant($"{vibrato.RateHertz:F1} Hz, ±{vibrato.ExtentCents:F0} cents") : "none");
    }

    private static IEnumerable<(string, string)> SpectrumRows(SpectralSummary spectrum)
    {
        foreach (SpectralColumn column in SpectralColumn.All)
        {
            (double mean, double deviation) = column.OfSummary(spectrum);
            string format = Invariant($"F{column.Decimals}");
            yield return (column.Title, $"{Numbers([mean], format)} ± {Numbers([deviation], format)}{column.Unit}");
        }

        yield return ("Low energy", $"{Percent(spectrum.LowEnergyShare)} of frames");
        yield return ("MFCC 1-6", Numbers(spectrum.Mfcc.Take(1..7).Select(coefficient => coefficient.Mean), "F1"));
        yield return ("MFCC 7-12", Numbers(spectrum.Mfcc.Skip(7).Select(coefficient => coefficient.Mean), "F1"));
    }

    private static string Duration(double seconds) =>
        seconds < 1 ? Invariant($"{1000 * seconds:F0} ms") : Invariant($"{seconds:F2} s");

    private static string Percent(double share) => Invariant($"{100 * share:F0}%");

    private static string Numbers(IEnumerable<double> values, string format) =>
        string.Join(' ', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)).DefaultIfEmpty(Missing));
}
