using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa analyze</c>: every answer from one decode, the report, and the saved song.</summary>
internal sealed class AnalyzeVerb : SongVerb
{
    private const string Html = ".html";

    private readonly Option<ChordVocabulary> _vocabulary;

    public AnalyzeVerb()
        : base("analyze", "Find a song's melody, chords, key, tempo and more. -o my.song saves them; -o report.html draws and plays them.")
    {
        DeclareKey();
        DeclareRhythm();
        DeclareTranspose();
        DeclareChart();
        DeclareInstrument();
        _vocabulary = Declare(CommonOptions.Choice<ChordVocabulary>(
            "--vocabulary", "The 96 standard chords, only major and minor, or also suspended, sixth, ninth and power chords."));
        AddExports(SongExports.All.Select(exporter => exporter.Extension));
    }

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        var group = new AnalyzerGroup(known.MaxThreads);
        using MediaRecorder? recorder = Writes(Html) ? new MediaRecorder(recording.Audio, group) : null;
        SongOptions options = known with { Vocabulary = Parsed.GetValue(_vocabulary) };
        SongAnalysis analysis = Song.AnalyzeWith(group, recording.Audio, options, recording.Progress, recording.CancellationToken);
        return new HeardSong(Song.From(analysis), recorder?.Finish());
    }

    protected override HeardSong Reopen(Song song, Recording file)
    {
        if (!Writes(Html))
        {
            return new HeardSong(song);
        }

        if (!SongFile.HasRecording(song))
        {
            file.Warn("The song's recording is gone or has changed, so the report has no sound.");
            return new HeardSong(song);
        }

        using AudioSource audio = AudioFile.Open(song.Recording!.Path);
        return new HeardSong(song, RecordingMedia.Read(audio, file.Progress, file.CancellationToken));
    }

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) => json.WriteSong(result.Song.Analysis, View.Chart.Capo);

    protected override void WriteText(TextWriter text, HeardSong result) => SongText.WriteSummary(text, result.Song, View);
}
