namespace Solfa;

/// <summary>
/// The power in bands that are evenly spaced in pitch: a constant-Q spectrum from one FFT. Where bands lie closer than bins,
/// they interpolate; with the default frames of 8,192 samples, semitones are told apart from about F♯2 up.
/// </summary>
/// <remarks>Brown, "Calculation of a constant Q spectral transform" (1991); the triangles are Böck's (madmom, 2016).</remarks>
/// <example><code>
/// var piano = new LogFrequencySpectrum { Lowest = Pitch.Parse("A0"), Bands = 88 };
/// FeatureMatrix keys = piano.Extract(audio);
/// </code></example>
public sealed record LogFrequencySpectrum : SpectralFeature
{
    /// <summary>Seven octaves of semitones from C1.</summary>
    public LogFrequencySpectrum() => Frames = new StftOptions(FrameSize: 8192);

    /// <summary>The centre of the first band.</summary>
    public Pitch Lowest { get; init; } = new(24);

    /// <summary>The number of bands.</summary>
    public int Bands { get; init; } = 84;

    /// <summary>How closely they are spaced.</summary>
    public int BandsPerOctave { get; init; } = 12;

    /// <inheritdoc/>
    public override int Size => Bands;

    /// <summary>The centre of a band, counted from 0.</summary>
    public double HertzOf(int band) => Lowest.ToHertz() * Math.Pow(2, (double)band / BandsPerOctave);

    /// <inheritdoc/>
    public override FrameTransform CreateTransform()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Bands);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(BandsPerOctave);
        return HertzOf(Bands) <= SampleRate / 2.0
            ? FilterBank.Triangles([.. Enumerable.Range(-1, Bands + 2).Select(HertzOf)], Frames.FrameSize, SampleRate).Apply
            : throw new ArgumentException($"These bands need a sample rate of at least {Math.Ceiling(2 * HertzOf(Bands))} Hz.");
    }
}
