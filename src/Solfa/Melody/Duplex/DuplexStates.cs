namespace Solfa;

/// <summary>The duplex network's classes: steps of 50 cents from D2, and last "unvoiced".</summary>
internal static class DuplexStates
{
    public const int Unvoiced = 82;
    public const int Count = Unvoiced + 1;

    private const int LowestMidi = 38;

    public static Pitch PitchOf(double state) => new(LowestMidi + (state / 2.0));

    /// <summary>The frequency of a pitched state, drawn towards its two neighbours by their probabilities.</summary>
    public static float HertzNear(int state, ReadOnlySpan<float> probabilities)
    {
        float below = state > 0 ? probabilities[state - 1] : 0, above = state < Unvoiced - 1 ? probabilities[state + 1] : 0;
        return (float)PitchOf(state + ((above - below) / (below + probabilities[state] + above))).ToHertz();
    }

    /// <summary>The nearest state to a pitch, which may be missing.</summary>
    public static int Of(Pitch? pitch) => (int)Math.Round(PlaceOf(pitch));

    /// <summary>The same with its fraction.</summary>
    public static double PlaceOf(Pitch? pitch) =>
        pitch is { Midi: var midi } ? Math.Clamp(2 * (midi - LowestMidi), 0, Unvoiced - 1) : Unvoiced;
}
