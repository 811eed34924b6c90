namespace Solfa;

/// <summary>
/// Tells whether somebody is playing: the frame must pass a set level and lie 10 dB above the room's noise. The noise is read
/// from the valleys of the frame's own spectrum, so that it needs no moment of quiet to learn from.
/// </summary>
/// <param name="binHertz">The spacing of the spectra's bins.</param>
/// <param name="gateDecibels">The lowest RMS level that counts, relative to full scale.</param>
internal sealed class VolumeGate(double binHertz, double gateDecibels)
{
    private const double PowerAboveNoise = 10;
    private const double LowestHertz = 70;
    private const double BandHertz = 125;
    private const int Bands = 16;

    private readonly float[] _sorted = new float[(int)(BandHertz / binHertz)];
    private readonly double _minRms = Decibels.ToAmplitude(gateDecibels);

    public bool IsLoudEnough(ReadOnlySpan<float> frame) => Simd.Deviation(frame) > _minRms;

    public bool IsOpen(ReadOnlySpan<float> frame, ReadOnlySpan<float> magnitudes)
    {
        double power = 0, noise = 0;
        for (int band = 0; band < Bands; band++)
        {
            magnitudes.Slice((int)(LowestHertz / binHertz) + (band * _sorted.Length), _sorted.Length).CopyTo(_sorted);
            _sorted.AsSpan().Sort();
            double median = _sorted[_sorted.Length / 2];
            power += Simd.Dot(_sorted, _sorted);

            // The power of a bin of noise is exponentially distributed, with its median at ln 2 times its mean.
            noise += _sorted.Length * median * median / Math.Log(2);
        }

        return power > PowerAboveNoise * noise && IsLoudEnough(frame);
    }
}
