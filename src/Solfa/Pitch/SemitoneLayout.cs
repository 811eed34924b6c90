namespace Solfa;

/// <summary>How <see cref="SemitoneSpectra"/> frames audio, and which pitches its rows stand for.</summary>
internal sealed record SemitoneLayout(int SampleRate, int HopSamples, int LowestMidi, int HighestMidi, int BinsPerRow)
{
    /// <summary>The window that tells close partials apart.</summary>
    public required int LongSamples { get; init; }

    /// <summary>The window that follows a note as it changes.</summary>
    public required int MiddleSamples { get; init; }

    /// <summary>The window that times attacks.</summary>
    public required int ShortSamples { get; init; }

    public int Rows => HighestMidi - LowestMidi + 1;

    /// <summary>
    /// A row holds its bins of the long spectrum, the middle one and the deviation, and one of the short spectrum.
    /// </summary>
    public int Channels => (3 * BinsPerRow) + 1;

    public double HopSeconds => (double)HopSamples / SampleRate;
}
