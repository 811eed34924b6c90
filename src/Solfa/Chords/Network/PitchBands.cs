using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Gathers a spectrum into three bands a semitone, at any tuning.</summary>
internal sealed class PitchBands
{
    public const int LowestMidi = 24;
    public const int Semitones = 84;
    public const int PerSemitone = 3;
    public const int Count = Semitones * PerSemitone;

    private readonly float[] _lowerEdges = new float[Count];
    private readonly float[] _upperEdges = new float[Count];

    public PitchBands(double binHertz)
    {
        double halfWidth = Math.Pow(2, 1.0 / (24 * PerSemitone)) - 1;
        for (int band = 0; band < Count; band++)
        {
            // No band is narrower than a bin, so that the low ones interpolate the spectrum.
            double center = new Pitch(LowestMidi + ((band - 1.0) / PerSemitone)).ToHertz() / binHertz;
            double reach = Math.Max(0.5, halfWidth * center);
            (_lowerEdges[band], _upperEdges[band]) = ((float)(center - reach), (float)(center + reach));
        }
    }

    /// <summary>Writes the magnitude of each band: flat, in tune and sharp, for each semitone from C1 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<float> magnitudes, double tuningSemitones, Span<float> bands)
    {
        float stretch = (float)Math.Pow(2, tuningSemitones / 12);

        // A tuning that is given nearly an octave high puts the top bands past the spectrum's end.
        float end = magnitudes.Length - Vector<float>.Count;
        for (int band = 0; band < Count; band++)
        {
            float lower = (stretch * _lowerEdges[band]) + 0.5f, upper = (stretch * _upperEdges[band]) + 0.5f;
            bands[band] = MathF.Sqrt(PowerBetween(magnitudes, lower, Math.Min(upper, end)));
        }
    }

    /// <summary>Bin n reaches from n to n + 1, and counts by the share of it that lies between the edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float PowerBetween(ReadOnlySpan<float> magnitudes, float lower, float upper)
    {
        Vector<float> power = Vector<float>.Zero;
        for (int bin = float.ConvertToIntegerNative<int>(lower); bin < upper; bin += Vector<float>.Count)
        {
            Vector<float> starts = new Vector<float>(bin) + Vector<float>.Indices;
            Vector<float> overlaps = Vector.MinNative(starts + Vector<float>.One, new Vector<float>(upper))
                - Vector.MaxNative(starts, new Vector<float>(lower));
            var values = new Vector<float>(magnitudes[bin..]);
            power += Vector.MaxNative(overlaps, Vector<float>.Zero) * values * values;
        }

        return Vector.Sum(power);
    }
}
