using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Writes a lead sheet as MusicXML 3.1, a bar at a time.</summary>
internal static class MusicXmlWriter
{
    private const int Beat = LeadSheet.TicksPerBeat;
    private const string PartId = "P1";
    private const string PartName = "Melody";

    // Chosen by the median note: tenors read the treble clef an octave down, and what lies lower takes the bass clef.
    private const int LowestTrebleMidi = 60;
    private const int LowestTenorMidi = 53;

    public static void Write(Stream stream, LeadSheet sheet, string? title)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = utf8 });
        xml.WriteDocType(
            "score-partwise", "-//Recordare//DTD MusicXML 3.1 Partwise//EN", "http://www.musicxml.org/dtds/partwise.dtd", null);
        xml.WriteStartElement("score-partwise");
        xml.WriteAttributeString("version", "3.1");
        if (!string.IsNullOrWhiteSpace(title))
        {
            new XElement("work", new XElement("work-title", Printable(title))).WriteTo(xml);
        }

        new XElement("identification", new XElement("encoding", new XElement("software", "Solfa"))).WriteTo(xml);
        PartList().WriteTo(xml);
        xml.WriteStartElement("part");
        xml.WriteAttributeString("id", PartId);
        for (int bar = 0; bar < sheet.Bars.Count; bar++)
        {
            Measure(sheet, bar).WriteTo(xml);
        }

        xml.WriteEndDocument();
    }

    /// <summary>A file name may hold characters that XML cannot.</summary>
    private static string Printable(string text) => string.Concat(
        text.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))));

    private static XElement PartList() => new("part-list", new XElement(
        "score-part",
        new XAttribute("id", PartId),
        new XElement("part-name", PartName),
        new XElement("score-instrument", new XAttribute("id", $"{PartId}-I1"), new XElement("instrument-name", PartName))));

    private static XElement Measure(LeadSheet sheet, int index) => new(
        "measure",
        new XAttribute("number", index + 1),
        index == 0 ? Attributes(sheet) : null,
        index == 0 && sheet.BeatsPerMinute is { } tempo ? Metronome((int)Math.Round(tempo)) : null,
        sheet.Bars[index].Notes.SelectMany(note => sheet.Bars[index].Chords
            .Where(change => change.Tick >= note.Tick && change.Tick < note.Tick + note.Ticks)
            .Select(change => MusicXmlHarmony.Of(change.Chord, change.Tick - note.Tick))
            .Append(NoteElement(note, sheet))),
        index == sheet.Bars.Count - 1 ? new XElement("barline", new XElement("bar-style", "light-heavy")) : null);

    private static XElement Attributes(LeadSheet sheet)
    {
        int[] keys =
        [
            .. sheet.Bars.SelectMany(bar => bar.Notes).Select(note => note.Midi).OfType<int>()
                .DefaultIfEmpty(LowestTrebleMidi).Order(),
        ];
        int median = keys[keys.Length / 2];
        return new XElement(
            "attributes",
            new XElement("divisions", Beat),
            new XElement(
                "key",
                new XElement("fifths", sheet.Key.Sharps),
                new XElement("mode", sheet.Key.Mode == KeyMode.Minor ? "minor" : "major")),
            new XElement("time", new XElement("beats", sheet.BeatsPerBar), new XElement("beat-type", 4)),
            new XElement(
                "clef",
                new XElement("sign", median < LowestTenorMidi ? "F" : "G"),
                new XElement("line", median < LowestTenorMidi ? 4 : 2),
                median is >= LowestTenorMidi and < LowestTrebleMidi ? new XElement("clef-octave-change", -1) : null));
    }

    private static XElement Metronome(int beatsPerMinute) => new(
        "direction",
        new XAttribute("placement", "above"),
        new XElement(
            "direction-type",
            new XElement("metronome", new XElement("beat-unit", "quarter"), new XElement("per-minute", beatsPerMinute))),
        new XElement("sound", new XAttribute("tempo", beatsPerMinute)));

    private static XElement NoteElement(SheetNote note, LeadSheet sheet)
    {
        bool isEmptyBar = note.Midi is null && note.Ticks == sheet.BeatsPerBar * Beat;
        XElement[] marks = [.. Ties("tied", note), .. Bracket(note)];
        return new XElement(
            "note",
            note.Midi is { } midi
                ? PitchElement(midi, sheet.Key)
                : new XElement("rest", isEmptyBar ? new XAttribute("measure", "yes") : null),
            new XElement("duration", note.Ticks),
            Ties("tie", note),
            new XElement("voice", 1),
            isEmptyBar ? null : Value(note),
            marks.Length > 0 ? new XElement("notations", marks) : null);
    }

    private static XElement PitchElement(int midi, Key key)
    {
        NoteName name = key.Spell(midi);
        return new XElement(
            "pitch",
            new XElement("step", name.Letter),
            name.Accidentals != 0 ? new XElement("alter", name.Accidentals) : null,
            new XElement("octave", new Pitch(midi).OctaveAs(name)));
    }

    private static XElement?[] Value(SheetNote note)
    {
        int sixteenths = (note.IsTriplet ? note.Ticks * 3 / 2 : note.Ticks) * 4 / Beat;
        return
        [
            new XElement(
                "type", sixteenths switch { >= 16 => "whole", >= 8 => "half", >= 4 => "quarter", >= 2 => "eighth", _ => "16th" }),
            int.IsPow2(sixteenths) ? null : new XElement("dot"),
            note.IsTriplet
                ? new XElement(
                    "time-modification",
                    new XElement("actual-notes", 3),
                    new XElement("normal-notes", 2),
                    new XElement("normal-type", "eighth"))
                : null,
        ];
    }

    private static IEnumerable<XElement> Ties(string name, SheetNote note) =>
        Ends(name, stops: note.IsTiedBack, starts: note.IsTiedOn);

    private static IEnumerable<XElement> Bracket(SheetNote note) =>
        note.IsTriplet ? Ends("tuplet", stops: (note.Tick + note.Ticks) % Beat == 0, starts: note.Tick % Beat == 0) : [];

    private static IEnumerable<XElement> Ends(string name, bool stops, bool starts) =>
        new[] { stops ? "stop" : null, starts ? "start" : null }.OfType<string>()
            .Select(type => new XElement(name, new XAttribute("type", type)));
}
