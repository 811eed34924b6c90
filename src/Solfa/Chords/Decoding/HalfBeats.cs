namespace Solfa;

/// <summary>The steps by which a song's chords are chosen, and what a change of chord costs on each.</summary>
/// <param name="rhythm">The beats, of which there are some.</param>
/// <param name="beats">Their chroma.</param>
internal sealed class HalfBeats(BeatTrack rhythm, BeatChroma beats)
{
    // In log likelihoods of one frame: off the bar line, a clear chord must last two or three frames to be worth a change.
    private const float DownbeatChangeCost = 1;
    private const float MidBarChangeCost = 13;
    private const float BeatChangeCost = 14;
    private const float OffbeatChangeCost = 15;

    // Slow songs change chord more often in a bar than fast ones do.
    private const float UsualBeatSeconds = 0.5f;

    // Where the pulse is faint the bars may be wrong, and the harmony is seldom a pop song's.
    private const float FaintPulseCost = 3;

    public int Count => 2 * beats.Count;

    public static bool IsOffbeat(int half) => half % 2 == 1;

    /// <summary>The same half of another beat.</summary>
    public static int Like(int half, Repeat repeat) => (2 * repeat.Beat) + (half % 2);

    public ReadOnlySpan<Repeat> RepeatsOf(int half) => beats.Repeats[half / 2];

    public double StartSeconds(int half) => beats.EdgeSeconds[half / 2] + (IsOffbeat(half) ? beats.SecondsOf(half / 2) / 2 : 0);

    /// <summary>Its length in frames of the chord network, which is how much what is heard in it counts.</summary>
    public float Frames(int half) => (float)(beats.SecondsOf(half / 2) / 2 / ChordFeatures.HopSeconds);

    /// <summary>Writes the mean of some frames over half a beat.</summary>
    public void Mean(FrameSeries frames, int half, Span<float> mean) =>
        frames.Mean(StartSeconds(half), StartSeconds(half + 1), mean);

    /// <summary>A change costs less the stronger its place in the bar.</summary>
    public float ChangeCost(int half)
    {
        int number = rhythm.Beats[half / 2].NumberInBar, beatsPerBar = rhythm.BeatsPerBar;
        float cost = IsOffbeat(half) ? OffbeatChangeCost
            : number == 1 ? DownbeatChangeCost
            : beatsPerBar != 3 && number == ((beatsPerBar + 1) / 2) + 1 ? MidBarChangeCost
            : BeatChangeCost;
        cost *= UsualBeatSeconds / (float)beats.SecondsOf(half / 2);
        return float.Lerp(Math.Min(cost, FaintPulseCost), cost, rhythm.Firmness);
    }
}
