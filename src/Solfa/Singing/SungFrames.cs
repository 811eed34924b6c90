namespace Solfa;

/// <summary>What was sung, frame by frame.</summary>
/// <param name="Track">The tracker's frames.</param>
/// <param name="Midi">The pitch of each in the singer's tuning, or NaN where nothing is sung.</param>
/// <param name="Attacks">From 0 to 1, how clearly a new syllable starts in each.</param>
internal sealed record SungFrames(PitchTrack Track, float[] Midi, float[] Attacks)
{
    public double HopSeconds => Track.HopSeconds;

    public bool IsSilent => !Array.Exists(Midi, float.IsFinite);

    /// <summary>The nearest frame, or the number of frames for a time past the end.</summary>
    public int FrameAt(double seconds) => (int)Math.Clamp(Math.Round(seconds / HopSeconds), 0, Midi.Length);

    /// <summary>The pitches that are sung between two times.</summary>
    public float[] SungBetween(double startSeconds, double endSeconds) =>
        Array.FindAll(Midi[FrameAt(startSeconds)..FrameAt(Math.Max(startSeconds, endSeconds))], float.IsFinite);
}
