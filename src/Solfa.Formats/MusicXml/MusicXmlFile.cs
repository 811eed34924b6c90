using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Writes sheet music as MusicXML 3.1, which notation programs open. <see cref="ScoreFile"/> reads it.</summary>
public static class MusicXmlFile
{
    /// <summary>
    /// Writes every note of a score, quantised as by <see cref="Score.Quantize"/>, with its chord symbols, lyrics and sections.
    /// The stream is left open.
    /// </summary>
    /// <remarks>
    /// Elements have ids that lead back to the score. The note <c>score.Parts[0].Notes[12]</c> is <c>p0n12</c>, and the heads
    /// that it is tied to are <c>p0n12t1</c> and so on. The bar whose <see cref="Bar.Number"/> is 5 is <c>b5</c>, and
    /// <c>score.Chords[3]</c> is <c>c3</c>.
    /// </remarks>
    /// <exception cref="SolfaException">The score has more than two million note heads and bars.</exception>
    /// <example>
    /// <code>
    /// using FileStream file = File.Create("trumpet.musicxml");
    /// MusicXmlFile.Write(file, score, new SheetOptions { Instrument = InstrumentKey.BFlat, IsPartOnly = true });
    /// </code>
    /// </example>
    public static void Write(Stream stream, Score score, SheetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(score);
        var sheet = new Sheet(score, options ?? new SheetOptions());
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = utf8 });
        xml.WriteDocType(
            "score-partwise", "-//Recordare//DTD MusicXML 3.1 Partwise//EN", "http://www.musicxml.org/dtds/partwise.dtd", null);
        xml.WriteStartElement("score-partwise");
        xml.WriteAttributeString("version", "3.1");
        if (!string.IsNullOrWhiteSpace(sheet.Title))
        {
            new XElement("work", new XElement("work-title", Printable(sheet.Title))).WriteTo(xml);

            // Notation programs hide the name of a lone staff, and the player must know whose part it is.
            if (sheet.Parts is [{ Transposition.Semitones: not 0 } only])
            {
                new XElement("movement-title", NameOf(only)).WriteTo(xml);
            }
        }

        Identification().WriteTo(xml);
        new XElement("part-list", sheet.Parts.Select(part => Heading(part, isAlone: sheet.Parts.Count == 1))).WriteTo(xml);
        foreach (SheetPart part in sheet.Parts)
        {
            xml.WriteStartElement("part");
            xml.WriteAttributeString("id", IdOf(part));
            foreach (XElement measure in new MusicXmlMeasures(sheet, part).Write())
            {
                measure.WriteTo(xml);
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    /// <summary>A file name or a lyric may hold characters that XML cannot.</summary>
    internal static string Printable(string text) => string.Concat(
        text.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))));

    private static string IdOf(SheetPart part) => $"P{part.Index + 1}";

    private static XElement Identification() => new("identification", new XElement(
        "encoding",
        new XElement("software", "Solfa"),
        new XElement("supports", new XAttribute("element", "accidental"), new XAttribute("type", "yes")),
        new XElement("supports", new XAttribute("element", "beam"), new XAttribute("type", "yes"))));

    private static string NameOf(SheetPart part) => Printable(part.Name) + part.Transposition.Instrument switch
    {
        InstrumentKey.BFlat => " in B♭",
        InstrumentKey.EFlat => " in E♭",
        InstrumentKey.F => " in F",
        _ => "",
    };

    private static XElement Heading(SheetPart part, bool isAlone)
    {
        string name = NameOf(part);
        XAttribute? hidden = isAlone && part.Transposition.Semitones == 0 ? new XAttribute("print-object", "no") : null;
        return new XElement(
            "score-part",
            new XAttribute("id", IdOf(part)),
            new XElement("part-name", hidden, name),
            new XElement("score-instrument", new XAttribute("id", $"{IdOf(part)}-I1"), new XElement("instrument-name", name)));
    }
}
