using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa analyze</c>: every answer from one decode, and the report.</summary>
internal sealed class AnalyzeVerb : RecordingVerb<AnalyzeVerb.Result>
{
    private const string Html = ".html";

    private readonly Option<Key?> _key;
    private readonly Option<ChordVocabulary> _vocabulary;

    public AnalyzeVerb()
        : base("analyze", "Find a song's melody, chords, key, tempo and more. -o report.html draws and plays them.")
    {
        _key = Declare(NoteArguments.Key());
        _key.Description = "The key to spell notes and chords for, such as Eb or F#m.";
        _vocabulary = Declare(CommonOptions.Choice<ChordVocabulary>(
            "--vocabulary", "The 96 standard chords, only major and minor, or also suspended, sixth, ninth and power chords."));
        AddExport(Html, export => ReportPage.Write(export.Stream, export.Result.Report!, export.Title));
        AddSongExport(".musicxml", (stream, song, title) =>
            TranscriptionFile.WriteMusicXml(stream, song.Notes, title, song.Chords));
        AddSongExport(".mid", (stream, song, _) => TranscriptionFile.WriteMidi(stream, song.Notes));
        AddSongExport(".csv", (stream, song, _) => TranscriptionFile.WriteCsv(stream, song.Notes));
        AddSongExport(".txt", (stream, song, _) => TranscriptionFile.WriteLabels(stream, song.Notes));
        AddSongExport(".lab", (stream, song, _) => ChordTrackFile.WriteLab(stream, song.Chords));
        AddSongExport(".cho", (stream, song, title) => ChordProFile.Write(stream, new ChordChart(song.Chords), title));
        AddSongExport(".png", (stream, song, title) => SongPlot.Of(song, title).WritePng(stream));
        AddSongExport(".svg", (stream, song, title) => SongPlot.Of(song, title).WriteSvg(stream));
    }

    protected override Result Analyze(Recording recording)
    {
        var options = new SongOptions
        {
            Key = Parsed.GetValue(_key),
            Vocabulary = Parsed.GetValue(_vocabulary),
            MaxThreads = recording.MaxThreads,
        };
        if (!Outputs.Any(path => OutputFiles.ExtensionOf(path) == Html))
        {
            SongAnalysis song = Song.Analyze(recording.Audio, options, recording.Progress, recording.CancellationToken);
            return new Result(song, Report: null);
        }

        var report = SongReport.Create(recording.Audio, options, recording.Progress, recording.CancellationToken);
        return new Result(report.Song, report);
    }

    protected override void WriteJson(Utf8JsonWriter json, Result result) => json.WriteSong(result.Song);

    protected override void WriteText(TextWriter text, Result result) => SongText.Write(text, result.Song);

    private void AddSongExport(string extension, Action<Stream, SongAnalysis, string> write) =>
        AddExport(extension, export => write(export.Stream, export.Result.Song, export.Title));

    /// <summary>The analysis, and its report if one was asked for.</summary>
    internal sealed record Result(SongAnalysis Song, SongReport? Report);
}
