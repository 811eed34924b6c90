using System.Text.Json;

namespace Solfa.Formats;

// A pitch track as three arrays of equal length: time, frequency and confidence.
public static partial class ResultJson
{
    /// <summary>Writes <c>time</c>, <c>frequency</c> and <c>confidence</c>. Guesses are negative, as in mir_eval.</summary>
    public static void WritePitchTrack(this Utf8JsonWriter json, PitchTrack track, bool withGuesses = false)
    {
        json.WriteArray("time", track.Frames, frame => json.WriteRoundedValue(frame.Seconds, TimeDecimals));
        json.WriteArray("frequency", track.Frames, frame => json.WriteRoundedValue(frame.SignedHertz(withGuesses), 3));
        json.WriteArray("confidence", track.Frames, frame => json.WriteRoundedValue(frame.Confidence, 3));
    }

    /// <summary>The frequency; where nothing is pitched, 0 or else minus the best guess, as mir_eval expects.</summary>
    internal static float SignedHertz(this PitchFrame frame, bool withGuesses) =>
        withGuesses && !frame.IsPitched ? -frame.GuessHertz : frame.Hertz;
}
