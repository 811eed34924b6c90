using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// What the note network hears every 10 ms: the spectrum, the harmonics of the tracked pitch, and how that pitch moves.
/// It keeps the audio only until the tracker has caught up with it.
/// </summary>
internal sealed class NoteCues(Action<ReadOnlySpan<float>> onFrame)
{
    public const int SampleRate = 16_000;
    public const int Hop = 160;
    public const double HopSeconds = (double)Hop / SampleRate;
    public const int Bands = 32;
    public const int Size = Bands + (2 * Harmonics) + Summaries;

    /// <summary>The first cues, which are levels on a logarithmic scale.</summary>
    public const int Levels = Bands + (2 * Harmonics) + 2;

    private const int Harmonics = 8;
    private const int Summaries = 12;
    private const int ReachSamples = 640;
    private const int WindowSamples = 640;
    private const int FftSize = 1024;
    private const int CorrelationSamples = 512;
    private const int DiscardSamples = 1 << 16;
    private const float RelativeFloor = 1e-3f;

    private static readonly FilterBank Mel = FilterBank.Mel(Bands, FftSize, SampleRate, lowHertz: 60, highHertz: 7000);

    private readonly Biquad _rumbleFilter = Biquad.HighPass(25, SampleRate);
    private readonly Spectrum _spectrum = new(Windows.Hann(WindowSamples), FftSize);
    private readonly LevelFollower _level = new(HopSeconds);
    private readonly List<float> _samples = [.. new float[ReachSamples]];
    private readonly float[] _cues = new float[Size];
    private int _frames;
    private int _used;
    private ContourPoint _previous;

    /// <summary>During the callback, from 0 to 1, how nearly the sound repeats at the tracked pitch.</summary>
    public float Periodicity { get; private set; }

    /// <summary>During the callback, the frame's level.</summary>
    public float Amplitude { get; private set; }

    public void Write(ReadOnlySpan<float> samples)
    {
        _samples.AddRange(samples);
        _rumbleFilter.Process(CollectionsMarshal.AsSpan(_samples)[^samples.Length..]);
    }

    /// <summary>Gives every frame that the audio and the pitch frames so far allow.</summary>
    public void Follow(IReadOnlyList<PitchFrame> pitches)
    {
        double trackedSeconds = pitches.Count > 1 ? pitches[^1].Seconds : 0;
        while ((_frames + 1) * HopSeconds < trackedSeconds && _used + (2 * ReachSamples) <= _samples.Count)
        {
            Describe(ContourPoint.At(pitches, _frames * HopSeconds));
        }

        if (_used >= DiscardSamples)
        {
            _samples.RemoveRange(0, _used);
            _used = 0;
        }
    }

    /// <summary>Ends the stream and gives the remaining frames.</summary>
    public void Flush(IReadOnlyList<PitchFrame> pitches)
    {
        int end = _samples.Count - ReachSamples;
        _samples.AddRange(new float[ReachSamples]);
        while (_used < end && pitches.Count > 0)
        {
            Describe(ContourPoint.At(pitches, _frames * HopSeconds));
        }
    }

    /// <summary>The largest magnitude within a bin of a frequency.</summary>
    private static float PeakNear(ReadOnlySpan<float> magnitudes, double hertz)
    {
        int bin = (int)(hertz * FftSize / SampleRate);
        return bin + 1 < magnitudes.Length ? Math.Max(magnitudes[bin], magnitudes[bin + 1]) : 0;
    }

    private static float Correlate(ReadOnlySpan<float> samples, double hertz)
    {
        int lag = WholeLag(Math.Clamp(SampleRate / hertz, 2, ReachSamples));
        int start = ReachSamples - ((CorrelationSamples + lag) / 2);
        ReadOnlySpan<float> early = samples.Slice(start, CorrelationSamples);
        ReadOnlySpan<float> late = samples.Slice(start + lag, CorrelationSamples);
        float norms = TensorPrimitives.Norm(early) * TensorPrimitives.Norm(late);
        return Math.Clamp(TensorPrimitives.Dot(early, late) / (norms + 1e-20f), 0, 1);
    }

    /// <summary>A short period falls between samples, so its multiple that is nearest to a whole number stands in.</summary>
    private static int WholeLag(double period)
    {
        const int LongestMultiple = 100;
        const double LeastImprovement = 0.1;
        double best = period;
        for (double lag = 2 * period; lag < LongestMultiple; lag += period)
        {
            best = Math.Abs(lag - Math.Round(lag)) < Math.Abs(best - Math.Round(best)) - LeastImprovement ? lag : best;
        }

        return (int)Math.Round(best);
    }

    private void Describe(ContourPoint point)
    {
        ReadOnlySpan<float> samples = CollectionsMarshal.AsSpan(_samples).Slice(_used, 2 * ReachSamples);
        ReadOnlySpan<float> magnitudes = _spectrum.Of(samples.Slice(ReachSamples - (WindowSamples / 2), WindowSamples));
        double hertz = new Pitch(point.Midi).ToHertz();
        Mel.Apply(magnitudes, _cues);
        Span<float> peaks = _cues.AsSpan(Bands, Harmonics), valleys = _cues.AsSpan(Bands + Harmonics, Harmonics);
        for (int index = 0; index < Harmonics; index++)
        {
            peaks[index] = PeakNear(magnitudes, (index + 1) * hertz);
            valleys[index] = PeakNear(magnitudes, (index + 0.5) * hertz);
        }

        Amplitude = TensorPrimitives.Norm(magnitudes);
        Periodicity = Correlate(samples, hertz);
        float earlierLevel = _level.Value;
        float level = _level.Follow(Amplitude);
        Summarize(point, TensorPrimitives.Norm(peaks), rise: 1 - (earlierLevel / level), _cues.AsSpan(^Summaries));
        TakeRelativeLog(_cues.AsSpan(0, Levels), level);
        onFrame(_cues);
        _frames++;
        _used += Hop;
        _previous = point;
    }

    /// <summary>Two levels, yet to be made relative, and then the pitch line, each scaled to a range of about 1.</summary>
    private void Summarize(ContourPoint point, float harmonicAmplitude, float rise, Span<float> cues)
    {
        float step = _frames == 0 ? 0 : (float)(point.Midi - _previous.Midi);
        float sure = Math.Min(point.Confidence, _previous.Confidence);
        ReadOnlySpan<float> summaries =
        [
            Amplitude,
            harmonicAmplitude,
            rise,
            point.Confidence,
            Periodicity,
            -0.5f * MathF.Log10(1.01f - Periodicity),
            point.Confidence * (float)(point.Midi - 60) / 24,
            3 * sure * Math.Clamp(step, -1, 1),
            3 * sure * Math.Min(Math.Abs(step), 1),
            sure * Math.Clamp(step / 2, -3, 3),
            Math.Min(Math.Abs(step) / 4, 1),
            1,
        ];
        summaries.CopyTo(cues);
    }

    /// <summary>
    /// Maps the 60 dB under the recent peak to the range from 0 to about 2, so that silence is 0 as it is beyond the ends.
    /// </summary>
    private static void TakeRelativeLog(Span<float> amplitudes, float level)
    {
        TensorPrimitives.Multiply(amplitudes, 1 / (RelativeFloor * level), amplitudes);
        TensorPrimitives.Add(amplitudes, 1, amplitudes);
        TensorPrimitives.Log(amplitudes, amplitudes);
        TensorPrimitives.Multiply(amplitudes, 0.3f, amplitudes);
    }
}
