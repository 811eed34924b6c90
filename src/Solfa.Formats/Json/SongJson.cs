using System.Text.Json;

namespace Solfa.Formats;

/// <summary>The JSON form of the answer of <c>analyze</c>.</summary>
internal static class SongJson
{
    public static void WriteSong(this Utf8JsonWriter json, SongAnalysis song)
    {
        json.WriteRounded("duration", song.DurationSeconds, decimals: 3);
        json.WriteChords(song.Chords);
        WriteObject("melody", () => json.WritePitchTrack(song.Melody));
        WriteObject("genre", () => json.WriteClassification(song.Genre));

        void WriteObject(string name, Action writeFields)
        {
            json.WriteStartObject(name);
            writeFields();
            json.WriteEndObject();
        }
    }
}
