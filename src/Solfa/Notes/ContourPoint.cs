namespace Solfa;

/// <summary>A pitch line read between its frames.</summary>
/// <param name="Midi">The pitch or the best guess; middle C where there is not even that.</param>
/// <param name="Confidence">From 0 to 1, how likely it is that it sounds.</param>
internal readonly record struct ContourPoint(double Midi, float Confidence)
{
    private const double WidestGlideSemitones = 2;
    private const double MiddleC = 60;

    /// <summary>Reads evenly spaced frames, of which there is at least one.</summary>
    public static ContourPoint At(IReadOnlyList<PitchFrame> frames, double seconds)
    {
        // Rounding keeps a time that falls on a frame from reading the next one too.
        double place = frames.Count < 2 ? 0 : Math.Min(Math.Round(seconds / frames[1].Seconds, 6), frames.Count - 1);
        double part = place % 1;
        ContourPoint before = Of(frames[(int)place]), after = Of(frames[(int)Math.Ceiling(place)]);
        ContourPoint surer = after.Confidence * part > before.Confidence * (1 - part) ? after : before;
        bool isGlide = Math.Abs(after.Midi - before.Midi) < WidestGlideSemitones;
        double midi = isGlide ? double.Lerp(before.Midi, after.Midi, part) : surer.Midi;
        return new ContourPoint(midi, float.Lerp(before.Confidence, after.Confidence, (float)part));
    }

    private static ContourPoint Of(PitchFrame frame) =>
        new(frame.GuessHertz > 0 ? Pitch.FromHertz(frame.GuessHertz).Midi : MiddleC, frame.Confidence);
}
