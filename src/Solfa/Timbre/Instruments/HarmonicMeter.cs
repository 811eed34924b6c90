using System.Numerics;
using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Turns a clip into <see cref="HarmonicFrame"/>s. Not thread-safe.</summary>
internal sealed class HarmonicMeter
{
    public const int SampleRate = 16_000;

    /// <summary>The resampler passes everything under this.</summary>
    public const float TopHertz = 7000;

    private const int Hop = 320;
    private const int LevelHop = Hop / HarmonicFrame.LevelCount;

    // A frame holds this many periods where it can, so that the gaps between partials are clear of the window's main lobe.
    private const int PeriodsInFrame = 8;
    private const int FrameStep = 256, MinFrame = 512, MaxFrame = 2048;

    // The clip is cut to where it reaches this share of its peak, with a margin, so that silence round it changes nothing.
    private const float OnsetShare = 0.01f;
    private const int MarginSamples = 2 * Hop;

    // An unpitched frame this close before a note is its attack; any other is the last note's tail.
    private const int AttackTrackFrames = 10;

    // As shares of the pitch: how far from its expected place a partial is sought, and half the width of a gap.
    private const float SearchReach = 0.2f, GapReach = 0.1f;

    // A partial this far over the gap under it is trusted to show where the next one lies.
    private const float ProminentDecibels = 12, SpacingInertia = 0.7f;

    private readonly Dictionary<int, Spectrum> _spectra = [];

    /// <summary>Gives no frames if nothing in the clip is pitched.</summary>
    /// <param name="clip">Mono audio at <see cref="SampleRate"/>, which is filtered in place.</param>
    public HarmonicFrame[] Measure(float[] clip)
    {
        RumbleFilter.Apply(clip, SampleRate);
        float[] padded = TrimAndPad(clip);
        PitchTrack track = PitchTracker.Track(AudioSource.FromSamples(padded.AsMemory(MaxFrame..^MaxFrame), SampleRate));
        if (FillPitches(track.Frames) is not { } pitches)
        {
            return [];
        }

        int stride = (int)Math.Round(Hop / (track.HopSeconds * SampleRate));
        var frames = new HarmonicFrame[pitches.Length / stride];
        for (int index = 0; index < frames.Length; index++)
        {
            ref HarmonicFrame frame = ref frames[index];
            (frame.Hertz, frame.IsPitched) = (pitches[index * stride], track.Frames[index * stride].IsPitched);
            MeasureLevels(padded, MaxFrame + (index * Hop), ref frame);
            MeasureSpectrum(padded, MaxFrame + (index * Hop), ref frame);
        }

        return frames;
    }

    private static float[] TrimAndPad(float[] clip)
    {
        float threshold = clip.Length == 0 ? 0 : OnsetShare * Math.Abs(TensorPrimitives.MaxMagnitude<float>(clip));
        int start = Math.Max(0, Array.FindIndex(clip, sample => Math.Abs(sample) > threshold));
        int end = Array.FindLastIndex(clip, sample => Math.Abs(sample) > threshold) + 1;
        var padded = new float[end - start + (2 * (MaxFrame + MarginSamples))];
        int from = Math.Max(0, start - MarginSamples), to = Math.Min(clip.Length, end + MarginSamples);
        clip.AsSpan(from..to).CopyTo(padded.AsSpan(MaxFrame + MarginSamples - (start - from)));
        return padded;
    }

    /// <summary>A pitch for every frame, or null if there is none to go by.</summary>
    private static float[]? FillPitches(IReadOnlyList<PitchFrame> track)
    {
        float[] pitches = [.. track.Select(frame => frame.Hertz)];
        float last = Array.Find(pitches, hertz => hertz > 0);
        if (last == 0)
        {
            return null;
        }

        for (int index = 0; index < pitches.Length; index++)
        {
            ReadOnlySpan<float> ahead = pitches.AsSpan(index, Math.Min(AttackTrackFrames, pitches.Length - index));
            int nextPitched = ahead.IndexOfAnyExcept(0f);
            last = nextPitched < 0 ? last : ahead[nextPitched];
            pitches[index] = last;
        }

        return pitches;
    }

    private static void MeasureLevels(ReadOnlySpan<float> samples, int center, ref HarmonicFrame frame)
    {
        // A whole number of periods leaves no ripple.
        float period = SampleRate / frame.Hertz;
        int length = (int)MathF.Round(MathF.Ceiling(LevelHop / period) * period);
        for (int index = 0; index < HarmonicFrame.LevelCount; index++)
        {
            int start = center + (index * LevelHop) - ((Hop - LevelHop + length) / 2);
            frame.Levels[index] = ToDecibels(TensorPrimitives.SumOfSquares(samples.Slice(start, length)) / length);
        }
    }

    private void MeasureSpectrum(ReadOnlySpan<float> samples, int center, ref HarmonicFrame frame)
    {
        int steps = (int)MathF.Ceiling(PeriodsInFrame * SampleRate / frame.Hertz / FrameStep);
        int size = Math.Clamp(steps * FrameStep, MinFrame, MaxFrame);
        Span<float> power = SpectrumOfSize(size).Of(samples.Slice(center - (size / 2), size));
        TensorPrimitives.Multiply(power, power, power);
        float binsPerHertz = 2f * (power.Length - 1) / SampleRate;
        Span<float> detunings = stackalloc float[HarmonicFrame.PartialCount];
        FollowPartials(power, frame.Hertz * binsPerHertz, TopHertz * binsPerHertz, ref frame, detunings);
        float lower = MeanOfKnown(detunings[..2]) ?? 0;
        frame.MiddleStretchCents = (MeanOfKnown(detunings[2..5]) - lower) ?? 0;
        frame.UpperStretchCents = (MeanOfKnown(detunings[5..10]) - lower) ?? 0;
    }

    /// <summary>Climbs the series, noting how many cents each prominent partial is off its harmonic, or else NaN.</summary>
    private static void FollowPartials(
        ReadOnlySpan<float> power, float pitchBins, float topBin, ref HarmonicFrame frame, Span<float> detunings)
    {
        detunings.Fill(float.NaN);
        ((Span<float>)frame.Partials).Fill(HarmonicFrame.Nothing);
        ((Span<float>)frame.Gaps).Fill(HarmonicFrame.Nothing);
        int search = (int)MathF.Round(SearchReach * pitchBins), gapReach = (int)(GapReach * pitchBins);
        float last = 0, spacing = pitchBins;
        for (int index = 0; index < HarmonicFrame.PartialCount && last + spacing < topBin; index++)
        {
            int expected = (int)MathF.Round(last + spacing);
            int strongest = expected - search + TensorPrimitives.IndexOfMax(power.Around(expected, search));
            int peak = Math.Min(power.Length - 2, strongest);
            int gap = (int)MathF.Round(last + (spacing / 2));
            float level = frame.Partials[index] = ToDecibels(power[peak]);
            frame.Gaps[index] = ToDecibels(TensorPrimitives.Average(power.Around(gap, gapReach)));
            float place = last + spacing;
            if (level > frame.Gaps[index] + ProminentDecibels && power[peak] >= Math.Max(power[peak - 1], power[peak + 1]))
            {
                place = peak + (float)Spectrum.VertexOffset(ToDecibels(power[peak - 1]), level, ToDecibels(power[peak + 1]));
                detunings[index] = 1200 * MathF.Log2(place / ((index + 1) * pitchBins));
                spacing = Math.Max(float.Lerp(place - last, spacing, SpacingInertia), (1 - SearchReach) * pitchBins);
            }

            last = place;
        }
    }

    /// <summary>The window is Hann's squared, whose side lobes fall fast enough to show noise far under the partials.</summary>
    private Spectrum SpectrumOfSize(int size)
    {
        if (!_spectra.TryGetValue(size, out Spectrum? spectrum))
        {
            float[] window = Array.ConvertAll(Windows.Hann(size), value => value * value);
            _spectra[size] = spectrum = new Spectrum(window, (int)BitOperations.RoundUpToPowerOf2((uint)size));
        }

        return spectrum;
    }

    private static float? MeanOfKnown(ReadOnlySpan<float> values)
    {
        (float sum, int count) = (0, 0);
        foreach (float value in values)
        {
            if (!float.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        return count > 0 ? sum / count : null;
    }

    private static float ToDecibels(float power) => Math.Max(HarmonicFrame.Nothing, 10 * MathF.Log10(power));
}
