namespace Solfa;

/// <summary>
/// Tells when a strum is only dying away. Its strings fade at different rates, so what is left may look like another chord,
/// although nothing new has been played.
/// </summary>
internal sealed class RingDetector(int bands, double hopSeconds)
{
    // By then the whole strum is in the window, and its name is as sure as it will be.
    private const double SettleSeconds = 0.7;

    // Strings beat against each other, so a band is new only where it passes its own recent peak.
    private const double PeakFallDecibelsPerSecond = 4;
    private const float OnsetShare = 0.03f;

    // Further under the strum than this, it is over.
    private const float EndedShare = 0.02f;

    private readonly float[] _peaks = new float[bands];
    private readonly float _retention = (float)Decibels.ToAmplitude(-PeakFallDecibelsPerSecond * hopSeconds);
    private double _secondsSinceOnset;
    private float _strumLevel;

    /// <summary>Takes the magnitudes of the next frame, and tells whether an earlier strum is all that sounds in it.</summary>
    public bool IsRinging(ReadOnlySpan<float> magnitudes)
    {
        float rise = 0, peaks = 0, level = Simd.Max(magnitudes);
        for (int band = 0; band < _peaks.Length; band++)
        {
            rise += Math.Max(0, magnitudes[band] - _peaks[band]);
            peaks += _peaks[band] = Math.Max(magnitudes[band], _retention * _peaks[band]);
        }

        _secondsSinceOnset = rise > OnsetShare * peaks ? 0 : _secondsSinceOnset + hopSeconds;
        _strumLevel = _secondsSinceOnset == 0 ? level : Math.Max(_strumLevel, level);
        return _secondsSinceOnset > SettleSeconds && level > EndedShare * _strumLevel;
    }
}
