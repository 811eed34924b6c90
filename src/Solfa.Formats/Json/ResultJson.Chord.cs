using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of chords.
public static partial class ResultJson
{
    private const int TimeDecimals = 3;

    /// <summary>
    /// Writes <c>chords</c>, <c>key</c>, <c>tuning</c> and the rhythm. With a capo, each chord also has its <c>shape</c>.
    /// </summary>
    public static void WriteChords(this Utf8JsonWriter json, ChordTrack track, int capo = 0)
    {
        json.WriteObjects("chords", track.Segments.Zip(track.Transpose(-capo).Segments), pair =>
        {
            json.WriteRounded("start", pair.First.StartSeconds, TimeDecimals);
            json.WriteRounded("end", pair.First.EndSeconds, TimeDecimals);
            json.WriteChord(pair.First.Chord);
            if (capo > 0)
            {
                json.WriteString("shape", pair.Second.Name);
            }
        });
        json.WriteString("key", track.Key?.ToString());
        json.WriteRounded("tuning", track.TuningHertz, decimals: 1);
        json.WriteRhythm(track.Rhythm);
        if (capo > 0)
        {
            json.WriteNumber("capo", capo);
        }
    }

    /// <summary>Writes <c>label</c>, <c>name</c> and <c>notes</c>.</summary>
    public static void WriteChord(this Utf8JsonWriter json, Chord? chord)
    {
        json.WriteString("label", chord?.Label ?? ChordSegment.NoChordLabel);
        json.WriteString("name", chord?.Name ?? ChordSegment.NoChordName);
        json.WriteArray("notes", chord?.Notes ?? [], note => json.WriteStringValue(note.ToString()));
    }

    private static void WriteRhythm(this Utf8JsonWriter json, BeatTrack rhythm)
    {
        json.WriteRounded("tempo", rhythm.BeatsPerMinute, decimals: 1);
        json.WriteRounded("beats_per_bar", rhythm.BeatsPerMinute is null ? null : rhythm.BeatsPerBar, decimals: 0);
        json.WriteArray("beats", rhythm.Beats, WriteTime);
        json.WriteArray("downbeats", rhythm.Beats.Where(beat => beat.NumberInBar == 1), WriteTime);

        void WriteTime(Beat beat) => json.WriteRoundedValue(beat.Seconds, TimeDecimals);
    }
}
