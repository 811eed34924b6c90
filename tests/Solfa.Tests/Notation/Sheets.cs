using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>Scores to print, and their pages in a form that a test can state.</summary>
internal static class Sheets
{
    public static Score Abc(string music, string meter = "4/4", string key = "C") =>
        ScoreFile.Parse($"X:1\nM:{meter}\nL:1/8\nQ:1/4=100\nK:{key}\n{music}\n");

    /// <summary>Notes as they were performed to a metronome that starts a bar at 0 seconds.</summary>
    public static Score Performed(IEnumerable<Note> notes, double beatsPerMinute = 120, string meter = "4/4")
    {
        var builder = new ScoreBuilder { IsGuessed = true, MarkedTempo = beatsPerMinute };
        builder.SetTempo(0, beatsPerMinute);
        builder.SetMeter(0, Meter.Parse(meter));
        builder.SetKey(0, default);
        double beatsPerSecond = beatsPerMinute / 60;
        foreach (Note note in notes)
        {
            builder.AddNote(
                0, new WrittenNote(note.StartSeconds * beatsPerSecond, note.DurationSeconds * beatsPerSecond, note.Pitch));
        }

        return builder.Build();
    }

    public static byte[] Bytes(Score score, SheetOptions? options = null)
    {
        var bytes = new MemoryStream();
        MusicXmlFile.Write(bytes, score, options);
        return bytes.ToArray();
    }

    public static XDocument Xml(Score score, SheetOptions? options = null) =>
        XDocument.Load(new MemoryStream(Bytes(score, options)));

    public static string[] Values(this XContainer page, string element) =>
        [.. page.Descendants(element).Select(found => found.Value)];

    /// <summary>Lengths in twelfths of a quarter, with r for a rest, ~ for a tie, / between voices and | between bars.</summary>
    public static string Rhythm(Score score)
    {
        var sheet = new Sheet(score, new SheetOptions());
        return string.Join('|', sheet.Parts[0].Write(sheet.Bars.Select(bar => bar.Grid))
            .Select(bar => string.Join(" / ", bar.Select(voice => string.Join(' ', voice.Symbols.Select(Text))))));

        static string Text(Symbol symbol) => (symbol.IsRest ? "r" : "")
            + FormattableString.Invariant($"{12.0 * symbol.Length / Ticks.Quarter:0.#}")
            + (symbol.Heads is [{ IsTiedOn: true }, ..] ? "~" : "");
    }
}
