using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>The meaning of single MusicXML elements.</summary>
internal static class MusicXmlMarks
{
    private const int QuarterIndex = 5;

    private static readonly string[] NoteValues =
        ["128th", "64th", "32nd", "16th", "eighth", "quarter", "half", "whole", "breve", "long"];

    private static readonly (string Attribute, BarSigns Sign)[] Jumps =
    [
        ("segno", BarSigns.Segno), ("coda", BarSigns.Coda), ("tocoda", BarSigns.ToCoda),
        ("fine", BarSigns.Fine), ("dacapo", BarSigns.DaCapo), ("dalsegno", BarSigns.DalSegno),
        ("forward-repeat", BarSigns.RepeatStart),
    ];

    public static double? Number(this XElement parent, string child) => Numbers.Real(parent.Element(child)?.Value);

    /// <summary>An attribute's value in lower case.</summary>
    public static string? Word(this XElement element, string attribute) =>
        element.Attribute(attribute)?.Value.Trim().ToLowerInvariant();

    /// <summary>An additive signature such as 3+2/8 counts as its sum, and so does a composite one such as 2/4 + 3/8.</summary>
    public static Meter? MeterOf(XElement time)
    {
        Meter?[] terms =
        [
            .. time.Elements("beats").Zip(
                time.Elements("beat-type"),
                (count, unit) => Meter.Of(Numbers.Sum(count.Value), Numbers.Integer(unit.Value) ?? 0)),
        ];
        int shortest = terms.Max(term => term?.Denominator) ?? 0;
        return Meter.Of((int)Math.Round(terms.Sum(term => term?.BarBeats ?? 0) * shortest / 4), shortest);
    }

    /// <summary>The signs and jumps that a sound or a bar line has, each with its name.</summary>
    public static IEnumerable<(BarSigns Sign, string Name)> JumpsOf(XElement element) =>
        from jump in Jumps
        let name = element.Word(jump.Attribute)
        where name is not (null or "no")
        select (jump.Sign, name);

    /// <summary>Bit n is set if the element counts on the nth time through; 0 if it always does.</summary>
    public static int TimesOf(XElement element) => WrittenBar.ParseEndings(element.Word("time-only") ?? "");

    /// <summary>
    /// Whether a direction turns swung eighths on or off, by its sound or else by its words; null if it does neither.
    /// </summary>
    public static bool? SwingOf(XElement direction) => direction.Descendants("swing").FirstOrDefault() is { } swing
        ? swing.Number("first") > swing.Number("second") && swing.Element("swing-type")?.Value.Trim() != "16th"
        : SwingMarks.Read(string.Join(' ', direction.Descendants("words").Select(words => words.Value)));

    /// <summary>Quarter notes a minute, from a mark that equates a note value with a number or with another value.</summary>
    public static double? TempoOf(XElement metronome, double tempoBefore) =>
        metronome.Elements("beat-unit").Take(3).Select(BeatsOf).ToArray() switch
        {
            [var unit] => unit * FirstNumberIn(metronome.Element("per-minute")?.Value ?? ""),
            [var before, var after] => tempoBefore * after / before,
            _ => null,
        };

    /// <summary>Elided syllables share the note.</summary>
    public static string SyllableOf(XElement lyric)
    {
        bool goesOn = lyric.Elements("syllabic").LastOrDefault()?.Value.Trim().ToLowerInvariant() is "begin" or "middle";
        return string.Join(' ', lyric.Elements("text").Select(text => text.Value)) + (goesOn ? "-" : "");
    }

    /// <summary>The verse that a lyric names, as "2" or as "part1verse2".</summary>
    public static int? VerseOf(XElement lyric)
    {
        ReadOnlySpan<char> name = lyric.Word("number");
        return Numbers.Integer(name[(name.LastIndexOfAnyExceptInRange('0', '9') + 1)..]);
    }

    private static double? BeatsOf(XElement unit)
    {
        int index = Array.IndexOf(NoteValues, unit.Value.Trim().ToLowerInvariant());
        int dots = unit.ElementsAfterSelf().TakeWhile(next => next.Name == "beat-unit-dot").Count();
        return index < 0 ? null : double.Exp2(index - QuarterIndex) * (2 - double.Exp2(-dots));
    }

    /// <summary>A mark may read "c. 100" or "100-108".</summary>
    private static double? FirstNumberIn(string text) => Numbers.Real(string.Concat(
        text.SkipWhile(letter => !char.IsAsciiDigit(letter))
            .TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '.' or ',')));
}
