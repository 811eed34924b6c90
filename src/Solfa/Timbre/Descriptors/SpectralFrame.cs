namespace Solfa;

/// <summary>The descriptors of 46 ms of audio. See <see cref="SpectralSummary"/> for their meanings.</summary>
public sealed class SpectralFrame
{
    internal const int MfccCount = 13;

    // The places of the values.
    internal const int Level = 0, ZeroCrossings = 1, Centroid = 2, Bandwidth = 3, RollOff = 4, FluxPlace = 5, FirstMfcc = 6;
    internal const int Size = FirstMfcc + MfccCount;

    private readonly float[] _values;

    internal SpectralFrame(double seconds, float[] values) => (Seconds, _values) = (seconds, values);

    /// <summary>The time of the frame's centre, from the start of the recording.</summary>
    public double Seconds { get; }

    /// <inheritdoc cref="SpectralSummary.LevelDecibels"/>
    public float LevelDecibels => _values[Level];

    /// <inheritdoc cref="SpectralSummary.ZeroCrossingsPerSecond"/>
    public float ZeroCrossingsPerSecond => _values[ZeroCrossings];

    /// <inheritdoc cref="SpectralSummary.CentroidHertz"/>
    public float CentroidHertz => _values[Centroid];

    /// <inheritdoc cref="SpectralSummary.BandwidthHertz"/>
    public float BandwidthHertz => _values[Bandwidth];

    /// <inheritdoc cref="SpectralSummary.RollOffHertz"/>
    public float RollOffHertz => _values[RollOff];

    /// <inheritdoc cref="SpectralSummary.Flux"/>
    public float Flux => _values[FluxPlace];

    /// <inheritdoc cref="SpectralSummary.Mfcc"/>
    public ReadOnlySpan<float> Mfcc => _values.AsSpan(FirstMfcc);
}
