using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of chords.
public static partial class ResultJson
{
    /// <summary>
    /// Writes <c>chords</c>, <c>tuning</c>, <c>sections</c>, the keys and the beats. With a capo, each chord also has its
    /// <c>shape</c>.
    /// </summary>
    public static void WriteChords(this Utf8JsonWriter json, ChordTrack track, int capo = 0)
    {
        json.WriteObjects("chords", track.Segments.Zip(track.Transpose(-capo).Segments), pair =>
        {
            json.WriteSpan(pair.First);
            json.WriteChord(pair.First.Chord);
            json.WriteRounded("confidence", pair.First.Confidence, decimals: 3);
            if (capo > 0)
            {
                json.WriteString("shape", pair.Second.Name);
            }
        });
        json.WriteKeys(track.Keys);
        json.WriteRounded("tuning", track.TuningHertz, decimals: 1);
        json.WriteBeats(track.Rhythm);
        json.WriteObjects("sections", track.Sections, section =>
        {
            json.WriteSpan(section);
            json.WriteString("label", section.Label);
        });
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

    /// <summary>Writes <c>key</c>, <c>camelot</c>, <c>key_unsure</c> and <c>keys</c>.</summary>
    public static void WriteKeys(this Utf8JsonWriter json, KeyTrack keys)
    {
        json.WriteString("key", keys.Key?.ToString());
        json.WriteString("camelot", keys.Key?.Camelot);
        json.WriteBoolean("key_unsure", keys.IsUnsure);
        json.WriteObjects("keys", keys.Segments, segment =>
        {
            json.WriteSpan(segment);
            json.WriteString("key", segment.Key.ToString());
        });
    }

    /// <summary>Writes the tempo, the metre, <c>swing</c>, <c>beats</c> and <c>downbeats</c>.</summary>
    public static void WriteBeats(this Utf8JsonWriter json, BeatTrack rhythm)
    {
        json.WriteRounded("tempo", rhythm.BeatsPerMinute, decimals: 1);
        json.WriteRounded("other_tempo", rhythm.AlternativeBeatsPerMinute, decimals: 1);
        json.WriteString("meter", rhythm.BeatsPerMinute is null ? null : rhythm.Meter.ToString());
        json.WriteBoolean("swing", rhythm.IsSwung);
        json.WriteRounded("beats_per_bar", rhythm.BeatsPerMinute is null ? null : rhythm.BeatsPerBar, decimals: 0);
        json.WriteArray("beats", rhythm.Beats, WriteTime);
        json.WriteArray("downbeats", rhythm.Beats.Where(beat => beat.NumberInBar == 1), WriteTime);

        void WriteTime(Beat beat) => json.WriteRoundedValue(beat.Seconds, TimeDecimals);
    }

    private static void WriteSpan<T>(this Utf8JsonWriter json, T segment)
        where T : ISegment<T>
    {
        json.WriteRounded("start", segment.StartSeconds, TimeDecimals);
        json.WriteRounded("end", segment.EndSeconds, TimeDecimals);
    }
}
