using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa analyze</c>: every answer from one decode, the report, and the saved song.</summary>
internal sealed class AnalyzeVerb : SongVerb
{
    private const string Html = ".html";

    private readonly Option<ChordVocabulary> _vocabulary;
    private readonly Option<string?> _lyricsPath;
    private Lyrics? _lyrics;

    public AnalyzeVerb()
        : base("analyze",
            "Find a song's melody, chords, key, tempo and more. -o my.song saves them; -o report.html draws and plays them.")
    {
        DeclareSource();
        DeclareKey();
        DeclareRhythm();
        DeclareTranspose();
        DeclareChart();
        DeclareInstrument();
        _vocabulary = Declare(CommonOptions.Choice<ChordVocabulary>(
            "--vocabulary", "The 96 standard chords, only major and minor, or also suspended, sixth, ninth and power chords."));
        _lyricsPath = Declare(new Option<string?>("--lyrics")
        {
            Description = "The words, as LRC, UltraStar or plain text, to fit to the notes.",
            HelpName = "FILE",
        });
        AddExports(SongExports.All.Select(exporter => exporter.Extension));
    }

    protected override IEnumerable<string> OtherInputs => Parsed.GetValue(_lyricsPath) is { } path ? [path] : [];

    protected override void Prepare()
    {
        base.Prepare();
        if (Parsed.GetValue(_lyricsPath) is { } path)
        {
            _lyrics = Inputs.Count == 1
                ? Blame.On(path, () => LyricsFile.Read(path))
                : throw new UsageException("--lyrics are the words of one song, but there are several.");
            foreach (string warning in _lyrics.Warnings)
            {
                Terminal.Report($"{path}: {warning}");
            }
        }
    }

    protected override Song Complete(Song song, Recording recording)
    {
        if (_lyrics is null)
        {
            return song;
        }

        song = song.WithLyrics(_lyrics);
        if (_lyrics.Lines.Count - song.Analysis.Notes.Notes.Count(note => note.StartsLine) is > 0 and int unsung)
        {
            recording.Warn($"No sung notes were heard for {Plural.Of(unsung, "line")} of the lyrics.");
        }

        return song;
    }

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        var group = new AnalyzerGroup(known.MaxThreads);
        using MediaRecorder? recorder = Writes(Html) ? new MediaRecorder(recording.Audio, group) : null;
        SongOptions options = known with { Vocabulary = Parsed.GetValue(_vocabulary) };
        SongAnalysis analysis =
            Song.AnalyzeWith(group, recording.Audio, options, recording.Progress, recording.CancellationToken);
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

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) =>
        json.WriteSong(result.Song.Analysis, View.Chart.Capo);

    protected override void WriteText(TextWriter text, HeardSong result) => SongText.WriteSummary(text, result.Song, View);
}
