namespace Solfa.Formats;

/// <summary>Writes a <see cref="Transcription"/> for a sequencer or a notation program. Streams are left open.</summary>
public static class TranscriptionFile
{
    /// <summary>
    /// Writes a Standard MIDI File with the notes at the times that they were performed. Its bars follow the beats that were
    /// heard, or count steadily from 0 seconds where the tempo was given.
    /// </summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="transcription">The notes.</param>
    /// <param name="withPitchBends">Whether to follow scoops, vibrato and tuning with the pitch wheel, over ±2 semitones.</param>
    public static void WriteMidi(Stream stream, Transcription transcription, bool withPitchBends = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(transcription);
        var options = new MidiOptions
        {
            IsSteady = transcription.Timing.IsGiven,
            PitchBends = withPitchBends ? transcription.Contour : null,
        };
        MidiFile.Write(stream, TranscribedScore.Of(transcription, harmony: null, title: null), options);
    }

    /// <summary>Writes MusicXML: one staff, quantised to the beats and spelled for the key.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="transcription">The notes.</param>
    /// <param name="title">The title at the top of the page.</param>
    /// <param name="chords">Chords of the same recording, to write as symbols over the staff.</param>
    public static void WriteMusicXml(Stream stream, Transcription transcription, string? title = null, ChordTrack? chords = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(transcription);
        MusicXmlFile.Write(stream, TranscribedScore.Of(transcription, chords, title));
    }

    internal static void WriteCsv(Stream stream, Transcription transcription)
    {
        bool hasVelocity = transcription.Source == NoteSource.Polyphonic;
        string[] columns = ["start", "end", "pitch", "name"];
        using var csv = new CsvWriter(stream, hasVelocity ? [.. columns, "velocity"] : columns);
        foreach (Note note in transcription.Notes)
        {
            csv.Number(note.StartSeconds).Number(note.EndSeconds).Number(note.Pitch.Midi).Text(transcription.NameOf(note));
            (hasVelocity ? csv.Number(note.Velocity) : csv).EndRow();
        }
    }

    internal static void WriteLabels(Stream stream, Transcription transcription) => AudacityLabels.Write(
        stream, transcription.Notes.Select(note => (note.StartSeconds, note.EndSeconds, transcription.NameOf(note))));
}
