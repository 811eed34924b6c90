using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Reads MusicXML's chord symbols. A kind that Solfa lacks becomes the nearest simpler one.</summary>
internal static class MusicXmlChords
{
    /// <summary>Whether the harmony names a chord, or says that there is none. Roman numerals do neither.</summary>
    public static bool TryRead(XElement harmony, out Chord? chord)
    {
        string kind = harmony.Element("kind")?.Value.Trim().ToLowerInvariant() ?? "major";
        double?[] added =
        [
            .. harmony.Elements("degree").Where(degree => degree.Element("degree-type")?.Value.Trim() == "add")
                .Select(degree => degree.Number("degree-value")),
        ];
        ChordQuality quality = QualityOf(kind) switch
        {
            ChordQuality.Major when added.Contains(9) || added.Contains(2) => ChordQuality.AddedNinth,
            ChordQuality.MajorSixth when added.Contains(9) => ChordQuality.SixNine,
            ChordQuality.SuspendedFourth when added.Contains(7) => ChordQuality.SeventhSuspendedFourth,
            var plain => plain,
        };
        chord = kind != "none" && NameOf(harmony, "root") is { } root ? new Chord(root, quality, NameOf(harmony, "bass")) : null;
        return chord is not null || kind == "none";
    }

    private static NoteName? NameOf(XElement harmony, string part) =>
        harmony.Element(part) is { } note && NoteName.TryParse(note.Element($"{part}-step")?.Value, out NoteName letter)
            ? NoteName.FromFifths(letter.Fifths + (7 * (int)Math.Clamp(note.Number($"{part}-alter") ?? 0, -2, 2)))
            : null;

    private static ChordQuality QualityOf(string kind) => kind switch
    {
        "major-11th" or "major-13th" => ChordQuality.MajorSeventh,
        "minor-11th" or "minor-13th" => ChordQuality.MinorSeventh,
        "dominant-seventh" or "dominant-11th" or "dominant-13th" => ChordQuality.DominantSeventh,
        "augmented-seventh" => ChordQuality.Augmented,
        "major-minor" => ChordQuality.Minor,
        _ => Enum.GetValues<ChordQuality>().FirstOrDefault(quality => MusicXmlHarmony.KindOf(quality) == kind),
    };
}
