using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class NotesVerb : RecordingVerb<Transcription>
{
    private readonly Option<NoteSource> _source;
    private readonly Option<Key?> _key;
    private readonly Option<double?> _tempo;
    private readonly Option<int?> _meter;
    private readonly Option<bool> _bends;
    private NoteOptions _options = new();

    public NotesVerb()
        : base("notes", "Write down the notes of a solo take, or of the tune in a mix.")
    {
        _source = Declare(NoteArguments.Source());
        _key = Declare(NoteArguments.Key());
        _tempo = Declare(NoteArguments.Tempo());
        _meter = Declare(NoteArguments.Meter());
        _bends = Declare(
            new Option<bool>("--bends") { Description = "In a MIDI file, follow scoops and vibrato with pitch bends." });
        AddExport(".mid", export => TranscriptionFile.WriteMidi(export.Stream, export.Result, Parsed.GetValue(_bends)));
        AddExport(
            ".musicxml",
            export => TranscriptionFile.WriteMusicXml(export.Stream, export.Result, export.Title));
        AddExport(".csv", export => TranscriptionFile.WriteCsv(export.Stream, export.Result));
        AddExport(".txt", export => TranscriptionFile.WriteLabels(export.Stream, export.Result));
        AddExport(".lab", export => TranscriptionFile.WriteLabels(export.Stream, export.Result));
        AddExport(".wav", export => PitchExports.WriteWav(export.Stream, GlidingTone.Of(export.Result)));
        AddExport(".png", export => PitchPlots.Of(export.Result, export.Title).WritePng(export.Stream));
        AddExport(".svg", export => PitchPlots.Of(export.Result, export.Title).WriteSvg(export.Stream));
    }

    protected override void Prepare()
    {
        if (Parsed.GetValue(_bends) && !Outputs.Any(path => OutputFiles.ExtensionOf(path) == ".mid"))
        {
            throw new UsageException("--bends needs a MIDI file to go into, such as -o tune.mid.");
        }

        _options = new NoteOptions
        {
            Source = Parsed.GetValue(_source),
            Key = Parsed.GetValue(_key),
            BeatsPerMinute = Parsed.GetValue(_tempo),
            BeatsPerBar = Parsed.GetValue(_meter),
        };
    }

    protected override Transcription Analyze(Recording recording) => Notes.Transcribe(
        recording.Audio, _options with { MaxThreads = recording.MaxThreads }, recording.Progress, recording.CancellationToken);

    protected override void WriteJson(Utf8JsonWriter json, Transcription result) => json.WriteTranscription(result);

    protected override void WriteText(TextWriter text, Transcription result) => TranscriptionText.Write(text, result);
}
