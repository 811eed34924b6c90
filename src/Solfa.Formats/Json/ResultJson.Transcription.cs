using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of a transcription.
public static partial class ResultJson
{
    /// <summary>Writes the field <c>notes</c> alone.</summary>
    public static void WriteNotes(this Utf8JsonWriter json, Transcription transcription)
    {
        bool hasLyrics = transcription.Notes.Any(note => note.Lyric is not null);
        json.WriteObjects("notes", transcription.Notes, note =>
        {
            json.WriteRounded("start", note.StartSeconds, TimeDecimals);
            json.WriteRounded("end", note.EndSeconds, TimeDecimals);
            json.WriteRounded("pitch", note.Pitch.Midi, 3);
            json.WriteString("name", transcription.NameOf(note));
            json.WriteNumber("velocity", note.Velocity);
            json.WriteRounded("confidence", note.Confidence, 3);
            if (note.IsSung is { } isSung)
            {
                json.WriteBoolean("sung", isSung);
            }

            if (hasLyrics)
            {
                json.WriteString("lyric", note.Lyric);
            }
        });
    }

    /// <summary>Writes the notes, with their source, key, tuning, tempo and metre.</summary>
    public static void WriteTranscription(this Utf8JsonWriter json, Transcription transcription)
    {
        json.WriteString("source", JsonNamingPolicy.SnakeCaseLower.ConvertName(transcription.Source.ToString()));
        json.WriteString("key", transcription.Key?.ToString());
        json.WriteRounded("tuning", transcription.TuningHertz, 1);
        json.WriteRounded("tempo", transcription.BeatsPerMinute, 1);
        json.WriteString("meter", transcription.Rhythm.Meter.ToString());
        json.WriteNumber("beats_per_bar", transcription.BeatsPerBar);
        json.WriteNotes(transcription);
    }
}
