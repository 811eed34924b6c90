using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Writes the notes and rests of one part, in order: ids and syllables depend on those that came before.</summary>
internal sealed class MusicXmlNotes(SheetPart part, int divisionTicks)
{
    private static readonly string[] Types = ["breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th"];
    private static readonly string[] AccidentalNames = ["flat-flat", "flat", "natural", "sharp", "double-sharp"];
    private static readonly string[] BeamNames = ["begin", "continue", "end", "forward hook", "backward hook"];

    private readonly int[] _headsWritten = new int[part.Notes.Count];
    private bool _isInWord;

    /// <param name="symbol">A rest, a note or a chord.</param>
    /// <param name="voice">The voice that it is in.</param>
    /// <param name="rank">That voice's place from the top where it shares its staff; otherwise null.</param>
    public IEnumerable<XElement> Write(Symbol symbol, VoiceLine voice, int? rank)
    {
        foreach ((int index, Head? head) in symbol.Heads.DefaultIfEmpty().Index())
        {
            XElement[] notations = [.. Ties("tied", head), .. index == 0 ? Bracket(symbol) : []];
            yield return new XElement(
                "note",
                head is null ? null : new XAttribute("id", IdOf(head.Note)),
                head is null && rank > 0 ? new XAttribute("print-object", "no") : null,
                index > 0 ? new XElement("chord") : null,
                head is null ? new XElement("rest", symbol.IsBarRest ? new XAttribute("measure", "yes") : null) : PitchOf(head),
                new XElement("duration", symbol.Length / divisionTicks),
                Ties("tie", head),
                new XElement("voice", (voice.Staff * Voices.MaxPerStaff) + voice.Voice + 1),
                symbol.IsBarRest ? null : new XElement("type", TypeOf(symbol)),
                !symbol.IsBarRest && symbol.IsDotted ? new XElement("dot") : null,
                head is { ShowsAccidental: true } ? new XElement("accidental", AccidentalNames[head.Name.Accidentals + 2]) : null,
                symbol.Tuplet is { } tuplet ? TimeModification(tuplet) : null,
                head is not null && rank is not null ? new XElement("stem", rank % 2 == 0 ? "up" : "down") : null,
                part.Clefs.Count > 1 ? new XElement("staff", voice.Staff + 1) : null,
                index == 0 ? symbol.Beams.Select(BeamElement) : null,
                notations.Length > 0 ? new XElement("notations", notations) : null,
                index == 0 ? Lyric(symbol) : null);
        }
    }

    private static string TypeOf(Symbol symbol) => Types[symbol.Flags + Array.IndexOf(Types, "quarter")];

    private static XElement PitchOf(Head head) => new(
        "pitch",
        new XElement("step", head.Name.Letter),
        head.Name.Accidentals != 0 ? new XElement("alter", head.Name.Accidentals) : null,
        new XElement("octave", Math.Max(0, head.Octave)));

    private static XElement BeamElement(Beam beam, int index) =>
        new("beam", new XAttribute("number", index + 1), BeamNames[(int)beam]);

    /// <summary>The unit tells a reader where the tuplet ends when its notes differ in length.</summary>
    private static XElement TimeModification(Tuplet tuplet)
    {
        var unit = new Symbol(0, tuplet.Length / tuplet.Normal, []);
        return new XElement(
            "time-modification",
            new XElement("actual-notes", tuplet.Actual),
            new XElement("normal-notes", tuplet.Normal),
            unit.IsDotted ? null : new XElement("normal-type", TypeOf(unit)));
    }

    private static IEnumerable<XElement> Ties(string name, Head? head) =>
        Ends(name, stops: head?.IsTiedBack == true, starts: head?.IsTiedOn == true);

    private static IEnumerable<XElement> Bracket(Symbol symbol) =>
        Ends("tuplet", stops: symbol.End == symbol.Tuplet?.End, starts: symbol.Start == symbol.Tuplet?.Start);

    private static IEnumerable<XElement> Ends(string name, bool stops, bool starts) =>
        new[] { stops ? "stop" : null, starts ? "start" : null }.OfType<string>()
            .Select(type => new XElement(name, new XAttribute("type", type)));

    private string IdOf(GridNote note) =>
        $"p{part.Index}n{note.Index}{(_headsWritten[note.Index]++ is > 0 and int tie ? $"t{tie}" : "")}";

    private XElement? Lyric(Symbol symbol)
    {
        if (symbol.Heads.Where(head => !head.IsTiedBack).Select(head => head.Note.Source.Lyric).OfType<string>().LastOrDefault()
            is not { } text)
        {
            return null;
        }

        bool wasInWord = _isInWord;
        _isInWord = text.EndsWith('-');
        return new XElement(
            "lyric",
            new XAttribute("number", 1),
            new XElement("syllabic", wasInWord ? (_isInWord ? "middle" : "end") : (_isInWord ? "begin" : "single")),
            new XElement("text", MusicXmlFile.Printable(_isInWord ? text[..^1] : text)));
    }
}
