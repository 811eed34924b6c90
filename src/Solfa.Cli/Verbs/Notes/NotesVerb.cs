using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class NotesVerb : SongVerb
{
    private readonly Option<bool> _bends;

    public NotesVerb()
        : base("notes", "Write down the notes of a solo take, of the tune in a mix, or of a whole piano piece.")
    {
        DeclareSource();
        DeclareKey();
        DeclareRhythm();
        DeclareTranspose();
        DeclareInstrument();
        _bends = Declare(
            new Option<bool>("--bends") { Description = "In a MIDI file, follow scoops and vibrato with pitch bends." });
        AddExports(".mid", ".musicxml", ".csv", ".txt", ".lab", ".png", ".svg");
        AddExport(
            ".wav", export => PitchExports.WriteWav(export.Stream, Synthesizer.RenderContour(export.Result.Song.Analysis.Notes)));
    }

    protected override ExportOptions View =>
        base.View with { Content = ExportContent.Notes, HasPitchBends = Parsed.GetValue(_bends) };

    protected override void Prepare()
    {
        base.Prepare();
        if (Known.Source == NoteSource.Polyphonic && Parsed.GetValue(_bends))
        {
            throw new UsageException("--bends follows one line, so it does not go with --polyphonic.");
        }

        if (Parsed.GetValue(_bends) && !Writes(".mid"))
        {
            throw new UsageException("--bends needs a MIDI file to go into, such as -o tune.mid.");
        }
    }

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        var options = new NoteOptions
        {
            Source = known.Source,
            Key = known.Key,
            Meter = known.Meter,
            BeatsPerMinute = known.BeatsPerMinute,
            A4Hertz = known.A4Hertz,
            MaxThreads = known.MaxThreads,
        };
        Transcription notes = Notes.Transcribe(recording.Audio, options, recording.Progress, recording.CancellationToken);
        if (notes.IsTopLineOnly)
        {
            recording.Warn("Several notes sound at once, and only the tune is written down. --polyphonic gives them all.");
        }

        return new HeardSong(Song.From(notes));
    }

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) =>
        json.WriteTranscription(result.Song.Analysis.Notes);

    protected override void WriteText(TextWriter text, HeardSong result) =>
        TranscriptionText.Write(text, result.Song.Analysis.Notes);
}
