using System.Globalization;

namespace Solfa.Formats;

/// <summary>Writes chords with their times, for other programs.</summary>
internal static class ChordTrackFile
{
    private const int TimeDecimals = 3;
    private const int PianoProgram = 0;
    private const int LowestBassKey = 36;
    private const int LowestChordKey = 55;
    private const double FreeTimeBeatsPerMinute = 120;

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

    /// <summary>Block chords over their bass on a piano, in time with the recording, each with its name as a marker.</summary>
    public static void WriteMidi(Stream stream, ChordChart chart)
    {
        ChordTrack track = chart.Sounding;
        Note[] notes =
        [
            .. from segment in track.Segments
               from key in KeysOf(segment.Chord)
               select new Note(segment.StartSeconds, segment.EndSeconds, new Pitch(key)),
        ];
        MidiWriter.Write(stream, new MidiSong(
            [new MidiPart("Chords", PianoProgram, notes)], chart.Clock ?? BeatClock.Steady(FreeTimeBeatsPerMinute))
        {
            KeySignature = track.Key is { } home ? (home.Sharps, home.Mode == KeyMode.Minor) : null,
            Markers = [.. track.Segments.Where(segment => segment.Chord is not null)
                .Select(segment => (segment.StartSeconds, segment.Name))],
        });
    }

    private static int[] KeysOf(Chord? sounding) => sounding is { } chord
        ? [AtOrAbove(chord.Bass, LowestBassKey), .. chord.Notes.Select(note => AtOrAbove(note, LowestChordKey))]
        : [];

    private static int AtOrAbove(NoteName note, int key) => key + ((note.PitchClass + 12 - (key % 12)) % 12);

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
