using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Gathers a spectrum into three bands a semitone, at any tuning. Not thread-safe.</summary>
internal sealed class PitchBands
{
    public const int LowestMidi = 24;
    public const int Semitones = 84;
    public const int PerSemitone = 3;
    public const int Count = Semitones * PerSemitone;

    // Room for the top band at the sharpest tuning.
    private const double Headroom = 1.05;

    private readonly float[] _lowerEdges = new float[Count];
    private readonly float[] _upperEdges = new float[Count];

    // The power below each bin. A band is the difference of two of these, so moving the edges costs nothing.
    private readonly double[] _powerBelow;

    public PitchBands(double binHertz)
    {
        double halfWidth = double.Exp2(1.0 / (24 * PerSemitone)) - 1;
        for (int band = 0; band < Count; band++)
        {
            // No band is narrower than a bin, so that the low ones interpolate the spectrum.
            double center = new Pitch(LowestMidi + ((band - 1.0) / PerSemitone)).ToHertz() / binHertz;
            double reach = Math.Max(0.5, halfWidth * center);
            (_lowerEdges[band], _upperEdges[band]) = ((float)(center - reach), (float)(center + reach));
        }

        _powerBelow = new double[(int)(Headroom * _upperEdges[^1])];
    }

    /// <summary>Writes the magnitude of each band: flat, in tune and sharp, for each semitone from C1 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<float> magnitudes, double tuningSemitones, Span<float> bands)
    {
        Span<double> powerBelow = _powerBelow;
        double power = 0;
        for (int bin = 0; bin < powerBelow.Length; bin++)
        {
            powerBelow[bin] = power;
            power += magnitudes[bin] * magnitudes[bin];
        }

        float stretch = (float)double.Exp2(tuningSemitones / 12);
        for (int band = 0; band < Count; band++)
        {
            double inside = At(powerBelow, stretch * _upperEdges[band]) - At(powerBelow, stretch * _lowerEdges[band]);
            bands[band] = MathF.Sqrt(MathF.Abs((float)inside));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double At(Span<double> powerBelow, float position)
    {
        float fromLowerEdge = position + 0.5f;
        int bin = float.ConvertToIntegerNative<int>(fromLowerEdge);
        return powerBelow[bin] + ((fromLowerEdge - bin) * (powerBelow[bin + 1] - powerBelow[bin]));
    }
}
