using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of a score: all that is needed to draw the line to sing on a staff.
public static partial class ResultJson
{
    // Enough to tell a tuplet from a rounding error.
    private const int BeatDecimals = 5;

    /// <summary>Writes <c>title</c>, <c>parts</c>, <c>tempos</c>, <c>bars</c> and the <c>notes</c> of the line to sing.</summary>
    public static void WriteScore(this Utf8JsonWriter json, Score score)
    {
        json.WriteString("title", score.Title);
        json.WriteRounded("duration", score.DurationSeconds, TimeDecimals);
        json.WriteObjects("parts", score.Parts, part =>
        {
            json.WriteString("name", part.Name);
            json.WriteNumber("note_count", part.Notes.Count);
            json.WriteBoolean("chosen", part == score.Part);
        });
        json.WriteObjects("tempos", score.Tempos, tempo =>
        {
            json.WriteRounded("beat", tempo.Beat, BeatDecimals);
            json.WriteRounded("tempo", tempo.BeatsPerMinute, 3);
        });
        json.WriteObjects("bars", score.Bars, bar =>
        {
            WritePlace(json, bar.StartSeconds, bar.EndSeconds, bar.StartBeat, bar.DurationBeats);
            json.WriteString("meter", bar.Meter.ToString());
            json.WriteString("key", bar.Key.ToString());
            json.WriteNumber("sharps", bar.Key.Sharps);
        });
        json.WriteObjects("notes", score.Part.Line, note =>
        {
            WritePlace(json, note.StartSeconds, note.EndSeconds, note.StartBeat, note.DurationBeats);
            json.WriteRounded("pitch", note.Pitch.Midi, 2);
            json.WriteString("name", note.Name);
            json.WriteString("lyric", note.Lyric);
        });
        json.WriteWarnings(score.Warnings);
    }

    private static void WritePlace(Utf8JsonWriter json, double startSeconds, double endSeconds, double beat, double beats)
    {
        json.WriteRounded("start", startSeconds, TimeDecimals);
        json.WriteRounded("end", endSeconds, TimeDecimals);
        json.WriteRounded("beat", beat, BeatDecimals);
        json.WriteRounded("beats", beats, BeatDecimals);
    }
}
