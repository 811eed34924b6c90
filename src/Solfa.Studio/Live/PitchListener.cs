using System.Text.Json;

namespace Solfa.Studio;

/// <summary>Live pitch: <c>frames</c> as pairs of time and MIDI pitch, and the <c>steady</c> pitch for a needle.</summary>
internal sealed class PitchListener(int sampleRate) : IListener
{
    // On a screen, 10 ms sooner is worth more than a frame of hindsight. Takes are scored with the usual smoothing.
    private readonly PitchTracker _tracker = new(sampleRate, new PitchOptions { PreferLowLatency = true });
    private readonly SteadyPitch _steady = new();

    public int SampleRate => sampleRate;

    public bool Hear(ReadOnlySpan<float> samples, double originSeconds, Utf8JsonWriter json)
    {
        ReadOnlySpan<PitchFrame> frames = _tracker.Write(samples);
        if (frames.IsEmpty)
        {
            return false;
        }

        json.WriteStartArray("frames");
        foreach (PitchFrame frame in frames)
        {
            _steady.Write(frame.Pitch);
            json.WriteStartArray();
            json.WriteRoundedValue(originSeconds + frame.Seconds, 3);
            json.WriteRoundedValue(frame.Pitch?.Midi, 3);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteRounded("steady", _steady.Current?.Midi, 4);
        return true;
    }
}
