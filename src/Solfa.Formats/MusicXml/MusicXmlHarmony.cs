using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>A chord symbol in MusicXML.</summary>
internal static class MusicXmlHarmony
{
    /// <param name="chord">The chord; null for "N.C.".</param>
    /// <param name="offset">How many divisions after the start of the next note it falls.</param>
    /// <param name="id">The element's id, if it has one.</param>
    public static XElement Of(Chord? chord, int offset, string? id) => new(
        "harmony",
        id is null ? null : new XAttribute("id", id),
        chord is { } heard ? Describe(heard) : NoChord(),
        offset > 0 ? new XElement("offset", offset) : null);

    private static XElement?[] Describe(Chord chord) =>
    [
        Name("root", chord.Root),
        new XElement(
            "kind",
            chord.Quality == ChordQuality.AddedNinth ? null : new XAttribute("text", chord.Formula.Suffix),
            KindOf(chord.Quality)),
        chord.IsInverted ? Name("bass", chord.Bass) : null,
        chord.Quality switch
        {
            ChordQuality.AddedNinth or ChordQuality.SixNine => AddedDegree(9),
            ChordQuality.SeventhSuspendedFourth => AddedDegree(7),
            _ => null,
        },
    ];

    private static XElement AddedDegree(int value) =>
        new("degree", new XElement("degree-value", value), new XElement("degree-alter", 0), new XElement("degree-type", "add"));

    // The format demands a root even here; its empty text hides it.
    private static XElement?[] NoChord() =>
    [
        new XElement("root", new XElement("root-step", new XAttribute("text", ""), "C")),
        new XElement("kind", new XAttribute("text", ChordSegment.NoChordName), "none"),
    ];

    private static XElement Name(string part, NoteName name) => new(
        part,
        new XElement($"{part}-step", name.Letter),
        name.Accidentals != 0 ? new XElement($"{part}-alter", name.Accidentals) : null);

    public static string KindOf(ChordQuality quality) => quality switch
    {
        ChordQuality.Major or ChordQuality.AddedNinth => "major",
        ChordQuality.Minor => "minor",
        ChordQuality.Augmented => "augmented",
        ChordQuality.Diminished => "diminished",
        ChordQuality.MajorSeventh => "major-seventh",
        ChordQuality.MinorSeventh => "minor-seventh",
        ChordQuality.DominantSeventh => "dominant",
        ChordQuality.DiminishedSeventh => "diminished-seventh",
        ChordQuality.SuspendedSecond => "suspended-second",
        ChordQuality.SuspendedFourth or ChordQuality.SeventhSuspendedFourth => "suspended-fourth",
        ChordQuality.MajorSixth or ChordQuality.SixNine => "major-sixth",
        ChordQuality.MinorSixth => "minor-sixth",
        ChordQuality.HalfDiminishedSeventh => "half-diminished",
        ChordQuality.DominantNinth => "dominant-ninth",
        ChordQuality.MinorNinth => "minor-ninth",
        ChordQuality.MajorNinth => "major-ninth",
        ChordQuality.Power => "power",
        _ => "other",
    };
}
