using System.Numerics;
using System.Numerics.Tensors;

namespace Solfa;

/// <summary>What the published timbre program measures of a note, in its own units.</summary>
/// <param name="AttackSamples">From the onset to the highest sample, at 44.1 kHz.</param>
/// <param name="OvertoneRatios">The heights of partials 2 to 10 over that of the first; 0 above half the sample rate.</param>
internal sealed record PublishedCues(int AttackSamples, float[] OvertoneRatios)
{
    public const int SampleRate = 44_100;
    public const int Overtones = 9;

    // In 16-bit units. The published references imply recordings that peak here, so every note is taken to.
    private const float Peak = 30_500, OnsetThreshold = 1000;

    private const int MaxFftSize = 1 << 18;

    // As a share of the pitch: how far from its harmonic a partial is sought.
    private const double SearchReach = 0.25;

    /// <summary>In 16-bit units a sample.</summary>
    public float Slope => Peak / AttackSamples;

    public static PublishedCues FromVector(float[] vector) => new((int)Math.Clamp(vector[0], 1, 1e9), vector[1..]);

    /// <summary>Null if nothing in the clip is pitched.</summary>
    public static PublishedCues? Measure(float[] clip)
    {
        PitchTrack track = PitchTracker.Track(AudioSource.FromSamples(clip, SampleRate));
        if (NoteMeter.MainHertz(track, NoteMeter.FrameAmplitudes(clip, SampleRate, track)) is not { } hertz)
        {
            return null;
        }

        (int onset, int peak) = FindAttack(clip);
        return new PublishedCues(Math.Max(1, peak - onset), MeasureOvertones(clip.AsSpan(onset), hertz));
    }

    public float[] ToVector() => [AttackSamples, .. OvertoneRatios];

    /// <summary>The first crest over the threshold, and the last sample that reaches the peak.</summary>
    private static (int Onset, int Peak) FindAttack(float[] clip)
    {
        float[] sizes = Array.ConvertAll(clip, Math.Abs);
        int peak = Array.LastIndexOf(sizes, sizes.Max());
        int onset = Array.FindIndex(sizes, size => size * Peak >= OnsetThreshold * sizes[peak]);
        while (onset < peak && sizes[onset + 1] > sizes[onset])
        {
            onset++;
        }

        return (onset, peak);
    }

    private static float[] MeasureOvertones(ReadOnlySpan<float> note, double hertz)
    {
        int largestPowerOfTwo = 1 << BitOperations.Log2((uint)note.Length);
        var fft = new RealFft(Math.Clamp(largestPowerOfTwo, RealFft.MinSize, MaxFftSize));
        var magnitudes = new float[fft.Bins];
        fft.Magnitudes(note[..Math.Min(note.Length, fft.Size)], magnitudes);
        double pitchBins = hertz * fft.Size / SampleRate;
        double[] heights = [.. Enumerable.Range(1, Overtones + 1).Select(number => HeightNear(number * pitchBins))];
        return Array.ConvertAll(NoteTimbre.RatiosOf(heights), ratio => (float)ratio);

        double HeightNear(double bin) => bin >= fft.Bins - 1
            ? 0
            : TensorPrimitives.Max(Series.Around(magnitudes, (int)Math.Round(bin), (int)(SearchReach * pitchBins)));
    }
}
