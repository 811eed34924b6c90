using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of the answer of analyze.
public static partial class ResultJson
{
    /// <summary>
    /// Writes the fields of the chords and the notes, <c>lyrics</c>, <c>melody</c>, <c>instrument</c> and <c>genre</c>.
    /// </summary>
    public static void WriteSong(this Utf8JsonWriter json, SongAnalysis song, int capo = 0)
    {
        json.WriteRounded("duration", song.DurationSeconds, TimeDecimals);
        json.WriteChords(song.Chords, capo);
        json.WriteNotes(song.Notes);
        json.WriteObjects("lyrics", song.Lyrics, line =>
        {
            json.WriteRounded("start", line.StartSeconds, TimeDecimals);
            json.WriteRounded("end", line.EndSeconds, TimeDecimals);
            json.WriteString("text", line.Text);
        });
        WriteObject("melody", () => json.WritePitchTrack(song.Melody));
        WriteObject("instrument", () => json.WriteInstrument(song.Instrument, onlyIfSolo: true));
        WriteObject("genre", () => json.WriteClassification(song.Genre));

        void WriteObject(string name, Action writeFields)
        {
            json.WriteStartObject(name);
            writeFields();
            json.WriteEndObject();
        }
    }
}
