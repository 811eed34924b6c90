namespace Solfa;

/// <summary>
/// Lays a mask on two channels, sparing what lies wider than the singer. It learns, bin by bin, how much side the voice has for
/// its middle: none if it is dry and central, much if it is doubled or panned. Side beyond that is the band's, and shows that the
/// band has a share of the middle too.
/// </summary>
internal sealed class StereoImage(int bins, double hopSeconds)
{
    private const double MemorySeconds = 4;
    private const float BandsMiddlePerSide = 0.5f;
    private const float Tiny = 1e-20f;

    private readonly float _memory = (float)Math.Exp(-hopSeconds / MemorySeconds);
    private readonly float[] _voiceMiddles = new float[bins], _voiceSides = new float[bins];

    /// <summary>Turns both spectra, in place, into the voice's.</summary>
    public void KeepVoice(
        ReadOnlySpan<float> mask, Span<float> leftRe, Span<float> leftIm, Span<float> rightRe, Span<float> rightIm)
    {
        for (int bin = 0; bin < mask.Length; bin++)
        {
            float middleRe = (leftRe[bin] + rightRe[bin]) / 2, middleIm = (leftIm[bin] + rightIm[bin]) / 2;
            float sideRe = leftRe[bin] - middleRe, sideIm = leftIm[bin] - middleIm;
            float middle = (middleRe * middleRe) + (middleIm * middleIm) + Tiny;
            float side = (sideRe * sideRe) + (sideIm * sideIm) + Tiny;

            // Only where the voice is nearly alone does the image say where it stands.
            float share = mask[bin], weight = share < 0.01f ? 0 : share * share * share * share;
            _voiceMiddles[bin] = (_memory * _voiceMiddles[bin]) + (weight * middle) + Tiny;
            _voiceSides[bin] = (_memory * _voiceSides[bin]) + (weight * side) + Tiny;
            float voicesSide = Math.Min(side, middle * (_voiceSides[bin] / _voiceMiddles[bin]));

            float middleGain = Math.Min(share, Math.Max(0, 1 - (BandsMiddlePerSide * (side - voicesSide) / middle)));
            float sideGain = middleGain * (voicesSide / side);
            (middleRe, middleIm, sideRe, sideIm) =
                (middleGain * middleRe, middleGain * middleIm, sideGain * sideRe, sideGain * sideIm);
            (leftRe[bin], leftIm[bin]) = (middleRe + sideRe, middleIm + sideIm);
            (rightRe[bin], rightIm[bin]) = (middleRe - sideRe, middleIm - sideIm);
        }
    }
}
