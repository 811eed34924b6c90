using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Mel-frequency cepstral coefficients: the DCT of the natural log of band energies. Threads may share it.</summary>
/// <param name="filters">The bands, usually <see cref="FilterBank.Mel"/>.</param>
/// <param name="coefficients">How many to give. The first is the level, and the only one that gain changes.</param>
internal sealed class MelCepstrum(FilterBank filters, int coefficients)
{
    private readonly Dct _dct = new(filters.Bands, coefficients);

    public int Coefficients => coefficients;

    /// <param name="power">A frame's squared magnitudes.</param>
    /// <param name="destination">Takes the coefficients.</param>
    /// <param name="floor">Added to each band's energy before the log.</param>
    public void Compute(ReadOnlySpan<float> power, Span<float> destination, float floor = 1e-12f)
    {
        Span<float> energies = stackalloc float[filters.Bands];
        filters.Apply(power, energies);
        TensorPrimitives.Add(energies, floor, energies);
        TensorPrimitives.Log(energies, energies);
        _dct.Transform(energies, destination);
    }
}
