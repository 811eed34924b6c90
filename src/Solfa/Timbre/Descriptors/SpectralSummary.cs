namespace Solfa;

/// <summary>A recording's short-term descriptors, over the frames within 50 dB of its loudest.</summary>
public sealed class SpectralSummary
{
    private readonly Statistic[] _statistics;

    /// <param name="statistics">In the order of a <see cref="SpectralFrame"/>'s values.</param>
    /// <param name="lowEnergyShare">From 0 to 1.</param>
    /// <param name="meanSpectrum">The RMS magnitude of each bin.</param>
    internal SpectralSummary(Statistic[] statistics, double lowEnergyShare, float[] meanSpectrum)
    {
        (_statistics, LowEnergyShare, MeanSpectrum) = (statistics, lowEnergyShare, meanSpectrum);
        Mfcc = statistics[SpectralFrame.FirstMfcc..].AsReadOnly();
    }

    /// <summary>The RMS level relative to full scale, where a full-scale sine has -3 dB.</summary>
    public Statistic LevelDecibels => _statistics[SpectralFrame.Level];

    /// <summary>How often the wave changes sign: twice a sine's frequency, and much more for noise.</summary>
    public Statistic ZeroCrossingsPerSecond => _statistics[SpectralFrame.ZeroCrossings];

    /// <summary>The centre of gravity of the magnitude spectrum, heard as brightness.</summary>
    public Statistic CentroidHertz => _statistics[SpectralFrame.Centroid];

    /// <summary>The standard deviation of the magnitude spectrum round its centroid.</summary>
    public Statistic BandwidthHertz => _statistics[SpectralFrame.Bandwidth];

    /// <summary>The frequency under which 85% of the magnitude spectrum lies.</summary>
    public Statistic RollOffHertz => _statistics[SpectralFrame.RollOff];

    /// <summary>The squared change from the last frame's spectrum, with both scaled to sum to 1; 0 for a steady sound.</summary>
    public Statistic Flux => _statistics[SpectralFrame.FluxPlace];

    /// <summary>Mel-frequency cepstral coefficients 0 to 12. Only the first depends on the level.</summary>
    public IReadOnlyList<Statistic> Mfcc { get; }

    /// <summary>From 0 to 1, the share of frames that are quieter than the mean of the second round them.</summary>
    public double LowEnergyShare { get; }

    /// <summary>The RMS magnitude over the whole recording, in bins of <see cref="SpectralMeter.BinHertz"/>.</summary>
    internal float[] MeanSpectrum { get; }
}
