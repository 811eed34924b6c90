namespace Solfa.Formats;

/// <summary>Writes a <see cref="Transcription"/> for a sequencer or a notation program. Streams are left open.</summary>
public static class TranscriptionFile
{
    private const int Piano = 0;
    private const int Flute = 73;
    private const double LeastBendSemitones = 0.02;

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
        Note[] notes = [.. transcription.Notes.Select(note => note with { Pitch = new Pitch(transcription.MidiOf(note)) })];
        var part = new MidiPart("Melody", withPitchBends ? Flute : Piano, notes)
        {
            Bends = withPitchBends ? [.. transcription.Notes.SelectMany(note => Bends(note, transcription))] : [],
        };
        BeatClock clock = transcription.Timing is { IsGiven: true, BeatsPerMinute: { } tempo }
            ? BeatClock.Steady(tempo, transcription.BeatsPerBar)
            : transcription.Timing.Clock;
        MidiWriter.Write(stream, new MidiSong([part], clock)
        {
            KeySignature = transcription.Key is { Sharps: >= -7 and <= 7 } key ? (key.Sharps, key.Mode == KeyMode.Minor) : null,
        });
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
        MusicXmlWriter.Write(stream, LeadSheet.Of(transcription, chords), title);
    }

    internal static void WriteCsv(Stream stream, Transcription transcription)
    {
        using var csv = new CsvWriter(stream, "start", "end", "pitch", "name");
        foreach (Note note in transcription.Notes)
        {
            csv.Number(note.StartSeconds).Number(note.EndSeconds).Number(note.Pitch.Midi)
                .Text(transcription.NameOf(note)).EndRow();
        }
    }

    internal static void WriteLabels(Stream stream, Transcription transcription) => AudacityLabels.Write(
        stream, transcription.Notes.Select(note => (note.StartSeconds, note.EndSeconds, transcription.NameOf(note))));

    /// <summary>The wheel holds still where the pitch is lost, or strays beyond its range as an octave error would.</summary>
    private static List<(double Seconds, double Semitones)> Bends(Note note, Transcription transcription)
    {
        PitchTrack contour = transcription.Contour;
        int key = transcription.MidiOf(note);
        List<(double Seconds, double Semitones)> bends = [];
        for (int index = (int)Math.Ceiling(note.StartSeconds / contour.HopSeconds); index < contour.Frames.Count; index++)
        {
            PitchFrame frame = contour.Frames[index];
            if (frame.Seconds > note.EndSeconds - (contour.HopSeconds / 2))
            {
                break;
            }

            if (frame.Pitch?.Midi - key is { } bend && Math.Abs(bend) <= MidiWriter.BendRangeSemitones
                && (bends.Count == 0 || Math.Abs(bend - bends[^1].Semitones) >= LeastBendSemitones))
            {
                bends.Add((bends.Count == 0 ? note.StartSeconds : frame.Seconds, bend));
            }
        }

        return bends.Count > 0 ? bends : [(note.StartSeconds, note.Pitch.Midi - key)];
    }
}
