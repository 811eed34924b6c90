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
        _vocabulary = Declare(CommonOptions.Choice<ChordVocabulary>("--vocabulary", "The chords to choose from."));
        AddExport(Html, export => ReportPage.Write(export.Stream, export.Result.Report!, TitleOf(export)));
        AddExport(".musicxml", export =>
            TranscriptionFile.WriteMusicXml(export.Stream, export.Result.Song.Notes, TitleOf(export), export.Result.Song.Chords));
        AddExport(".mid", export => TranscriptionFile.WriteMidi(export.Stream, export.Result.Song.Notes));
        AddExport(".csv", export => TranscriptionFile.WriteCsv(export.Stream, export.Result.Song.Notes));
        AddExport(".txt", export => TranscriptionFile.WriteLabels(export.Stream, export.Result.Song.Notes));
        AddExport(".lab", export => ChordTrackFile.WriteLab(export.Stream, export.Result.Song.Chords));
        AddExport(".cho", export => ChordProFile.Write(export.Stream, new ChordChart(export.Result.Song.Chords), TitleOf(export)));
        AddExport(".png", export => SongPlot.Of(export.Result.Song, TitleOf(export)).WritePng(export.Stream));
        AddExport(".svg", export => SongPlot.Of(export.Result.Song, TitleOf(export)).WriteSvg(export.Stream));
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
            return new Result(Song.Analyze(recording.Audio, options, recording.Progress, recording.CancellationToken), Report: null);
        }

        var report = SongReport.Create(recording.Audio, options, recording.Progress, recording.CancellationToken);
        return new Result(report.Song, report);
    }

    protected override void WriteJson(Utf8JsonWriter json, Result result) => json.WriteSong(result.Song);

    protected override void WriteText(TextWriter text, Result result) => SongText.Write(text, result.Song);

    private static string TitleOf(Export export) =>
        export.InputPath == InputFiles.StandardInput ? "Untitled" : Path.GetFileNameWithoutExtension(export.InputPath);

    /// <summary>The analysis, and its report if one was asked for.</summary>
    internal sealed record Result(SongAnalysis Song, SongReport? Report);
}
