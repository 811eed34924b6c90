using System.Text.Json;

namespace Solfa.Studio;

/// <summary>A chord with what a player needs to see: its keys on a keyboard and its frets on a guitar.</summary>
internal static class PlayableChordJson
{
    public static void WritePlayableChord(this Utf8JsonWriter json, string name, Chord? chord)
    {
        if (chord is { } known)
        {
            json.WriteStartObject(name);
            json.WritePlayableChord(known);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WritePlayableChord(this Utf8JsonWriter json, Chord chord)
    {
        json.WriteChord(chord);
        json.WriteArray("pitchClasses", chord.Notes, note => json.WriteNumberValue(note.PitchClass));
        json.WriteBoolean("extended", ChordMarking.IsExtended(chord));
        json.WriteString("frets", ChordDiagram.FretsOf(chord));
    }
}
