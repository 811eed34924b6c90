using System.Text.Json;

namespace Solfa.Studio;

/// <summary>The live chord: a <c>reading</c> with its time, whether anybody plays, the chord and its profile.</summary>
internal sealed class ChordListener(int sampleRate, ChordOptions options) : IListener
{
    private readonly ChordRecognizer _recognizer = new(sampleRate, options);

    public int SampleRate => sampleRate;

    public bool Hear(ReadOnlySpan<float> samples, double originSeconds, Utf8JsonWriter json)
    {
        ChordReading before = _recognizer.Current, reading = _recognizer.Write(samples);
        if (reading == before)
        {
            return false;
        }

        json.WriteStartObject("reading");
        json.WriteRounded("time", originSeconds + reading.Seconds, 3);
        json.WriteBoolean("playing", reading.IsPlaying);
        json.WriteRounded("confidence", reading.Confidence, 2);
        json.WritePlayableChord("chord", reading.Chord);
        json.WriteArray("profile", _recognizer.PitchClassStrengths.ToArray(), strength => json.WriteRoundedValue(strength, 2));
        json.WriteEndObject();
        return true;
    }
}
