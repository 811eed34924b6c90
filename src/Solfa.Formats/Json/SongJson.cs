using System.Text.Json;

namespace Solfa.Formats;

/// <summary>The JSON form of the answer of <c>analyze</c>.</summary>
internal static class SongJson
{
    public static void WriteSong(this Utf8JsonWriter json, SongAnalysis song)
    {
        json.WriteRounded("duration", song.DurationSeconds, decimals: 3);
        json.WriteChords(song.Chords);
        json.WriteNotes(song.Notes);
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
