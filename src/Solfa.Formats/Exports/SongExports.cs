using System.Text.Json;

namespace Solfa.Formats;

/// <summary>Every format that a song can be written in. The command line and the studio offer these and no others.</summary>
/// <example>
/// <code>
/// using FileStream file = File.Create("chart.cho");
/// SongExports.Find(".cho")!.Write(file, song, new ExportOptions { Chart = new ChartOptions { Capo = 2 } });
/// </code>
/// </example>
public static class SongExports
{
    private const string Text = "text/plain; charset=utf-8";

    /// <summary>The formats, one for each extension.</summary>
    public static IReadOnlyList<SongExporter> All { get; } =
    [
        new(SongFile.Extension, "Solfa song", "application/json",
            (stream, song, options) => SongFile.Write(stream, song, options.Folder)),
        new(".html", "Report", "text/html; charset=utf-8", ReportPage.Write),
        new(".musicxml", "MusicXML", "application/vnd.recordare.musicxml+xml",
            writeScore: (stream, score, options) => MusicXmlFile.Write(stream, Narrow(score, options.Content), options.Sheet)),
        new(".mid", "MIDI", "audio/midi", WriteMidi,
            (stream, score, options) => MidiFile.Write(stream, score, new MidiOptions { IsPartOnly = options.Sheet.IsPartOnly })),
        new(".cho", "ChordPro", Text, writeScore: WriteChordPro),
        new(".chordpro", "ChordPro", Text, writeScore: WriteChordPro),
        new(".lrc", "LRC lyrics", Text, (stream, song, _) => LrcFile.Write(stream, song)),
        new(".ultrastar.txt", "UltraStar", Text, (stream, song, _) => UltraStarFile.Write(stream, song)),
        new(".csv", "CSV", "text/csv; charset=utf-8", NotesOrChords(TranscriptionFile.WriteCsv, ChordTrackFile.WriteCsv)),
        new(".txt", "Audacity labels", Text, NotesOrChords(TranscriptionFile.WriteLabels, ChordTrackFile.WriteAudacity)),
        new(".lab", "Lab labels", Text,
            NotesOrChords(TranscriptionFile.WriteLabels, ChordTrackFile.WriteLab, ExportContent.Chords)),
        new(".png", "PNG picture", "image/png", (stream, song, options) => FigureOf(song, options.Content).WritePng(stream)),
        new(".svg", "SVG picture", "image/svg+xml", (stream, song, options) => FigureOf(song, options.Content).WriteSvg(stream)),
        new(".json", "JSON", "application/json", WriteJson),
    ];

    /// <summary>The format of an extension or a path, in any letter case; null if there is none.</summary>
    public static SongExporter? Find(string extensionOrPath) =>
        All.FirstOrDefault(exporter => extensionOrPath.EndsWith(exporter.Extension, StringComparison.OrdinalIgnoreCase));

    private static Score Narrow(Score score, ExportContent content) => content switch
    {
        ExportContent.Notes => new Score(score.Content with { Chords = [] }),
        ExportContent.Chords => new Score(score.Content.WithNotes(_ => [])),
        _ => score,
    };

    private static Action<Stream, Song, ExportOptions> NotesOrChords(
        Action<Stream, Transcription> writeNotes, Action<Stream, ChordTrack> writeChords,
        ExportContent usual = ExportContent.Notes) =>
        (stream, song, options) =>
        {
            if ((options.Content == ExportContent.Song ? usual : options.Content) == ExportContent.Chords)
            {
                writeChords(stream, song.Analysis.Chords);
            }
            else
            {
                writeNotes(stream, song.Analysis.Notes);
            }
        };

    private static void WriteMidi(Stream stream, Song song, ExportOptions options)
    {
        bool isChords = options.Content == ExportContent.Chords;
        Transcription tune = song.Analysis.Notes;
        MidiFile.Write(stream, Narrow(song.Score, isChords ? ExportContent.Chords : ExportContent.Notes), new MidiOptions
        {
            IsSteady = tune.Timing.IsGiven,
            PitchBends = options.HasPitchBends && !isChords ? tune.Contour.From(song.Score.ExcerptStartSeconds) : null,
        });
    }

    private static void WriteChordPro(Stream stream, Score score, ExportOptions options) =>
        ChordProFile.Write(stream, new ChordChart(score, options.Chart), score.Title);

    private static Figure FigureOf(Song song, ExportContent content) => content switch
    {
        ExportContent.Notes => Figures.Of(song.Analysis.Notes, song.Title),
        ExportContent.Chords => Figures.Of(song.Analysis.Chords, song.Title),
        _ => SongPlot.Of(song.Analysis, song.Title),
    };

    private static void WriteJson(Stream stream, Song song, ExportOptions options)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = PlainJsonEncoder.Instance });
        json.WriteStartObject();
        json.WriteString("title", song.Title);
        json.WriteSong(song.Analysis, options.Chart.Capo);
        json.WriteEndObject();
    }
}
