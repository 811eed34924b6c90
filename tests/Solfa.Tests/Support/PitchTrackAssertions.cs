namespace Solfa.Tests;

internal static class PitchTrackAssertions
{
    public static PitchFrame[] Between(this PitchTrack track, double startSeconds, double endSeconds) =>
        [.. track.Frames.Where(frame => frame.Seconds >= startSeconds && frame.Seconds <= endSeconds)];

    /// <summary>Every frame in the stretch is pitched, and within some cents of the frequency.</summary>
    public static void AssertHolds(this PitchTrack track, double hertz, double startSeconds, double endSeconds, double cents)
    {
        PitchFrame[] frames = track.Between(startSeconds, endSeconds);
        Assert.NotEmpty(frames);
        foreach (PitchFrame frame in frames)
        {
            Assert.True(Math.Abs(1200 * Math.Log2(frame.Hertz / hertz)) <= cents, $"Expected {hertz:F2} Hz, but found {frame}.");
        }
    }

    public static void AssertUnpitched(this PitchTrack track)
    {
        Assert.NotEmpty(track.Frames);
        Assert.DoesNotContain(track.Frames, frame => frame.IsPitched);
    }
}
