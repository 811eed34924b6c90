using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Writes the measures of one part. The top part carries the chord symbols and the marks that all parts share.</summary>
internal sealed class MusicXmlMeasures
{
    private readonly Sheet _sheet;
    private readonly SheetPart _part;
    private readonly List<VoiceLine>[] _voicesOfBars;
    private readonly MusicXmlNotes _notes;

    // The ticks in the file's unit of time, which is as long as the part allows.
    private readonly int _divisionTicks;

    public MusicXmlMeasures(Sheet sheet, SheetPart part)
    {
        (_sheet, _part) = (sheet, part);
        _voicesOfBars = [.. part.Write(sheet.Bars.Select(bar => bar.Grid))];
        _divisionTicks = _voicesOfBars.SelectMany(bar => bar).SelectMany(voice => voice.Symbols).Select(symbol => symbol.Length)
            .Concat(sheet.Bars.SelectMany(MarkOffsets)).Aggregate(Ticks.Quarter, Ticks.GreatestCommonDivisor);
        _notes = new MusicXmlNotes(part, _divisionTicks);
    }

    private bool IsTop => _part == _sheet.Parts[0];

    public IEnumerable<XElement> Write() => _sheet.Bars.Select((bar, index) => new XElement(
        "measure",
        new XAttribute("number", bar.Number),
        bar.Grid.HiddenTicks > 0 ? new XAttribute("implicit", "yes") : null,
        IsTop ? new XAttribute("id", $"b{bar.Grid.Source.Number}") : null,
        Attributes(bar, index > 0 ? _sheet.Bars[index - 1].Grid : null),
        IsTop ? OpeningMarks(bar, index > 0 && _sheet.Bars[index - 1].Grid.Source.IsSwung) : null,
        Voices(bar, _voicesOfBars[index]),
        BarLine(_sheet.Bars.ElementAtOrDefault(index + 1))));

    private static IEnumerable<int> MarkOffsets(SheetBar bar) =>
        bar.Chords.Select(chord => chord.Tick).Concat(bar.Tempos.Select(mark => mark.Tick))
            .Select(tick => (int)(tick - bar.Grid.Start));

    private static XElement? BarLine(SheetBar? next) => next is { RehearsalMark: null }
        ? null
        : new XElement("barline", new XElement("bar-style", next is null ? "light-heavy" : "light-light"));

    private static XElement Direction(XElement type, params XElement?[] rest) =>
        new("direction", new XAttribute("placement", "above"), new XElement("direction-type", type), rest);

    private static XElement?[] OpeningMarks(SheetBar bar, bool wasSwung) =>
    [
        bar.RehearsalMark is { Length: > 0 } label
            ? Direction(new XElement("rehearsal", MusicXmlFile.Printable(char.ToUpperInvariant(label[0]) + label[1..])))
            : null,
        bar.Grid.Source.IsSwung != wasSwung
            ? Direction(new XElement("words", new XAttribute("font-weight", "bold"), wasSwung ? "Straight" : "Swing"))
            : null,
    ];

    private static XElement Metronome(double quartersPerMinute, Meter meter, int offset)
    {
        bool isDotted = meter.PulseBeats == 1.5;
        var mark = new XElement(
            "metronome",
            new XElement("beat-unit", "quarter"),
            isDotted ? new XElement("beat-unit-dot") : null,
            new XElement("per-minute", Math.Round(isDotted ? quartersPerMinute / 1.5 : quartersPerMinute)));
        return Direction(
            mark,
            offset > 0 ? new XElement("offset", new XAttribute("sound", "yes"), offset) : null,
            new XElement("sound", new XAttribute("tempo", Math.Round(quartersPerMinute, 2))));
    }

    private static XElement ClefElement(Clef clef, int? staff) => new(
        "clef",
        staff is null ? null : new XAttribute("number", staff),
        new XElement("sign", clef == Clef.Bass ? "F" : "G"),
        new XElement("line", clef == Clef.Bass ? 4 : 2),
        clef == Clef.TrebleOctaveDown ? new XElement("clef-octave-change", -1) : null);

    private XElement? Attributes(SheetBar bar, GridBar? before)
    {
        Key key = _part.Transposition.Of(bar.Grid.Source.Key);
        string mode = key.Mode == KeyMode.Minor ? "minor" : "major";
        Meter meter = bar.Grid.Meter;
        var attributes = new XElement(
            "attributes",
            before is null ? new XElement("divisions", Ticks.Quarter / _divisionTicks) : null,
            before is null || _part.Transposition.Of(before.Source.Key).Sharps != key.Sharps
                ? new XElement("key", new XElement("fifths", key.Sharps), new XElement("mode", mode))
                : null,
            before?.Meter != meter
                ? new XElement("time", new XElement("beats", meter.Numerator), new XElement("beat-type", meter.Denominator))
                : null,
            before is null ? Staves() : null,
            bar.RestBars > 0 ? new XElement("measure-style", new XElement("multiple-rest", bar.RestBars)) : null);
        return attributes.HasElements ? attributes : null;
    }

    private XElement?[] Staves() =>
    [
        _part.Clefs.Count > 1 ? new XElement("staves", _part.Clefs.Count) : null,
        .. _part.Clefs.Select((clef, staff) => ClefElement(clef, _part.Clefs.Count > 1 ? staff + 1 : null)),
        _part.Transposition is { Semitones: not 0 } up
            ? new XElement(
                "transpose",
                new XElement("diatonic", -up.Steps),
                new XElement("chromatic", -up.Semitones),
                up.Octaves != 0 ? new XElement("octave-change", -up.Octaves) : null)
            : null,
    ];

    private IEnumerable<XElement> Voices(SheetBar bar, List<VoiceLine> voices)
    {
        foreach (VoiceLine voice in voices)
        {
            bool isFirst = ReferenceEquals(voice, voices[0]);
            if (!isFirst)
            {
                yield return new XElement(
                    "backup", new XElement("duration", (bar.Grid.End - bar.Grid.FirstPrinted) / _divisionTicks));
            }

            VoiceLine[] onStaff = [.. voices.Where(other => other.Staff == voice.Staff)];
            int? rank = onStaff.Length > 1 ? Array.IndexOf(onStaff, voice) : null;
            foreach (Symbol symbol in voice.Symbols)
            {
                foreach (XElement element in (isFirst && IsTop ? MarksDuring(symbol, bar) : [])
                    .Concat(_notes.Write(symbol, voice, rank)))
                {
                    yield return element;
                }
            }
        }
    }

    private IEnumerable<XElement> MarksDuring(Symbol symbol, SheetBar bar)
    {
        return bar.Tempos.Where(mark => IsDuring(mark.Tick))
            .Select(mark => Metronome(mark.BeatsPerMinute, bar.Grid.Meter, Offset(mark.Tick)))
            .Concat(bar.Chords.Where(change => IsDuring(change.Tick)).Select(change => MusicXmlHarmony.Of(
                change.Chord is { } chord ? _part.Transposition.Of(chord, bar.Grid.Source.Key) : null,
                Offset(change.Tick),
                change.Index is { } index ? $"c{index}" : null)));

        bool IsDuring(long tick) => tick >= symbol.Start && tick < symbol.End;

        int Offset(long tick) => (int)(tick - symbol.Start) / _divisionTicks;
    }
}
