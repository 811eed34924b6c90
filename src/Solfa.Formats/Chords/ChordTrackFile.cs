using System.Globalization;

namespace Solfa.Formats;

/// <summary>Writes chords with their times, for other programs.</summary>
internal static class ChordTrackFile
{
    private const int TimeDecimals = 3;

    /// <summary>Start, end and Harte label, as mir_eval and Sonic Visualiser read them.</summary>
    public static void WriteLab(Stream stream, ChordTrack track) => WriteLabels(stream, track.Segments, segment => segment.Label);

    /// <summary>Start, end and name, which Audacity imports as a label track.</summary>
    public static void WriteAudacity(Stream stream, ChordTrack track) =>
        WriteLabels(stream, track.Segments.Where(segment => segment.Chord is not null), segment => segment.Name);

    public static void WriteCsv(Stream stream, ChordTrack track)
    {
        using var csv = new CsvWriter(stream, "start", "end", "label", "name", "notes");
        foreach (ChordSegment segment in track.Segments)
        {
            csv.Number(segment.StartSeconds, TimeDecimals).Number(segment.EndSeconds, TimeDecimals)
                .Text(segment.Label).Text(segment.Name).Text(string.Join(' ', segment.Chord?.Notes ?? [])).EndRow();
        }
    }

    private static void WriteLabels(Stream stream, IEnumerable<ChordSegment> segments, Func<ChordSegment, string> labelOf)
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (ChordSegment segment in segments)
        {
            text.WriteLine(string.Create(
                CultureInfo.InvariantCulture, $"{segment.StartSeconds:F3}\t{segment.EndSeconds:F3}\t{labelOf(segment)}"));
        }
    }
}
