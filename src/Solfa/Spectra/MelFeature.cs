namespace Solfa;

/// <summary>A feature that starts from the power in triangular bands, evenly spaced in mels.</summary>
public abstract record MelFeature : SpectralFeature
{
    private const float MinPower = 1e-10f;

    // Slaney's scale has 15 mels to the first kilohertz, and then 27 to each factor of 6.4.
    private const double KneeHertz = 1000;
    private const double KneeMels = 15;
    private static readonly double LogStep = Math.Log(6.4) / 27;

    private protected MelFeature()
    {
    }

    /// <summary>The number of bands.</summary>
    public int Bands { get; init; } = 128;

    /// <summary>Where the lowest band starts.</summary>
    public double MinHertz { get; init; }

    /// <summary>Where the highest band ends; half the sample rate by default.</summary>
    public double? MaxHertz { get; init; }

    /// <summary>How the bands are spaced and weighted.</summary>
    public MelScale Scale { get; init; }

    private protected FrameTransform CreateBands(bool inDecibels)
    {
        FilterBank filters = CreateFilters();
        return (power, bands) =>
        {
            filters.Apply(power, bands);
            for (int band = 0; inDecibels && band < bands.Length; band++)
            {
                bands[band] = 10 * MathF.Log10(Math.Max(MinPower, bands[band]));
            }
        };
    }

    private FilterBank CreateFilters()
    {
        double maxHertz = MaxHertz ?? (SampleRate / 2.0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Bands);
        if (!(MinHertz >= 0 && MinHertz < maxHertz && maxHertz <= SampleRate / 2.0))
        {
            throw new ArgumentException($"The bands must rise within 0 to {SampleRate / 2} Hz, not {MinHertz} to {maxHertz}.");
        }

        double[] corners = [.. Enumerable.Range(0, Bands + 2)
            .Select(corner => ToHertz(double.Lerp(ToMels(MinHertz), ToMels(maxHertz), corner / (Bands + 1.0))))];
        return new FilterBank(Bands, Frames.FrameSize, (band, bin) =>
        {
            (double low, double peak, double high) = (corners[band], corners[band + 1], corners[band + 2]);
            double hertz = bin * BinHertz, height = Scale == MelScale.Slaney ? 2 / (high - low) : 1;
            return height * Math.Max(0, Math.Min((hertz - low) / (peak - low), (high - hertz) / (high - peak)));
        });
    }

    private double ToMels(double hertz) =>
        Scale == MelScale.Htk ? FilterBank.ToMels(hertz)
        : hertz < KneeHertz ? hertz * KneeMels / KneeHertz
        : KneeMels + (Math.Log(hertz / KneeHertz) / LogStep);

    private double ToHertz(double mels) =>
        Scale == MelScale.Htk ? FilterBank.ToHertz(mels)
        : mels < KneeMels ? mels * KneeHertz / KneeMels
        : KneeHertz * Math.Exp((mels - KneeMels) * LogStep);
}
