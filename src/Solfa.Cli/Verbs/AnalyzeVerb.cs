using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa analyze</c>: every answer from one decode, and the report.</summary>
internal sealed class AnalyzeVerb : RecordingVerb<AnalyzeVerb.Result>
{
    private const string Html = ".html";

    private readonly Option<string> _key;
    private readonly Option<ChordVocabulary> _vocabulary;
    private SongOptions _options = new();

    public AnalyzeVerb()
        : base("analyze", "Find a song's melody, chords, key, tempo and more. -o report.html draws and plays them.")
    {
        _key = Declare(new Option<string>("--key") { Description = "Spell for this key, such as Bb or F#m, not the one heard.", HelpName = "KEY" });
        _vocabulary = Declare(CommonOptions.Choice<ChordVocabulary>("--vocabulary", "The chords to choose from."));
        AddExport(Html, export => ReportPage.Write(export.Stream, export.Result.Report!, TitleOf(export)));
        AddExport(".lab", export => ChordTrackFile.WriteLab(export.Stream, export.Result.Song.Chords));
    }

    protected override void Prepare() => _options = new SongOptions
    {
        Key = Parsed.GetValue(_key) is { } name ? ChordSettings.ReadKey(name) : null,
        Vocabulary = Parsed.GetValue(_vocabulary),
    };

    protected override Result Analyze(Recording recording)
    {
        SongOptions options = _options with { MaxThreads = recording.MaxThreads };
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
