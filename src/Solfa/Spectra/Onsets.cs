namespace Solfa;

/// <summary>Finds where sounds begin: the peaks of <see cref="OnsetStrength"/>, as librosa's <c>onset_detect</c>.</summary>
/// <remarks>Böck, Krebs and Schedl, "Evaluating the online capabilities of onset detection methods" (2012).</remarks>
/// <example><code>IReadOnlyList&lt;double&gt; seconds = Onsets.Detect(AudioFile.Open("drums.wav"));</code></example>
public static class Onsets
{
    private const double MinGapSeconds = 0.03;
    private const double MeanReachSeconds = 0.1;

    /// <summary>Gives the times of a recording's onsets, in seconds.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static IReadOnlyList<double> Detect(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        FeatureMatrix strength = new OnsetStrength().Extract(audio, progress, cancellationToken);
        return PickPeaks(strength.Values.Span, strength.HopSeconds);
    }

    /// <summary>Gives the times of the peaks in any curve of onset strength, in seconds.</summary>
    /// <param name="strength">One value a frame, none negative.</param>
    /// <param name="hopSeconds">The time from one frame to the next.</param>
    /// <param name="threshold">How far a peak must stand above the mean around it, as a share of the highest.</param>
    public static IReadOnlyList<double> PickPeaks(ReadOnlySpan<float> strength, double hopSeconds, double threshold = 0.07)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(hopSeconds, 0);
        int gap = (int)(MinGapSeconds / hopSeconds), reach = (int)(MeanReachSeconds / hopSeconds);
        double margin = strength.IsEmpty ? 0 : threshold * Simd.Max(strength);
        List<double> seconds = [];
        for (int frame = 0; frame < strength.Length; frame++)
        {
            ReadOnlySpan<float> around = strength[Math.Max(0, frame - reach)..Math.Min(strength.Length, frame + reach + 1)];
            if (strength[frame] > (Simd.Sum(around) / around.Length) + margin
                && strength[frame] == Simd.Max(strength[Math.Max(0, frame - gap)..(frame + 1)]))
            {
                seconds.Add(frame * hopSeconds);
                frame += gap;
            }
        }

        return seconds;
    }
}
