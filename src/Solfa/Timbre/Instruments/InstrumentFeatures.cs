using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// What the instrument network hears of each frame. Every level is relative, and the values fade to zero with the sound, so
/// that neither gain nor a studio's noise between the notes can be learnt.
/// </summary>
internal sealed class InstrumentFeatures
{
    public const int Size = PitchValues + LevelValues + NumberedPartials + PartialBands + GapBands + DetailValues;

    private const int Registers = 6, PitchValues = Registers + 3, LevelValues = HarmonicFrame.LevelCount + 2, DetailValues = 4;
    private const int NumberedPartials = 12, PartialBands = 20, GapBands = 8, LowPartials = 3;
    private const float LowestRegisterHertz = 55, RegisterOctaves = 1.1f, LowestBandHertz = 100;

    // How far under the strongest partial other partials, and noise, are still told apart; and the decibels that make one unit.
    private const float PartialRange = 60, GapRange = 70, UnitDecibels = 20;

    // Levels are relative to the loudest moment within 1.5 s, but a passage is raised by no more than this.
    private const int LevelReachFrames = 75;
    private const float MaxRaiseDecibels = 15;

    // Under that moment: where the features are gone, and where a frame stops counting towards the answer.
    private const float SilentDecibels = -45, IgnoredDecibels = -30, FadeDecibels = 10;
    private const float UnpitchedWeight = 0.25f;

    private static readonly float[] PartialEdges = BandEdges(PartialBands), GapEdges = BandEdges(GapBands);

    private readonly HarmonicFrame[] _frames;
    private readonly float[] _levels;
    private readonly float _lowestReference;

    /// <param name="frames">At least one.</param>
    public InstrumentFeatures(HarmonicFrame[] frames)
    {
        _frames = frames;
        _levels = new float[frames.Length];
        for (int frame = 0; frame < frames.Length; frame++)
        {
            _levels[frame] = TensorPrimitives.Max<float>(frames[frame].Levels);
        }

        _lowestReference = TensorPrimitives.Max<float>(_levels) - MaxRaiseDecibels;
    }

    public int Frames => _frames.Length;

    /// <summary>Writes a frame's values, and gives how much it counts, from 0 to 1.</summary>
    public float Write(int index, Span<float> values)
    {
        ref readonly HarmonicFrame frame = ref _frames[index], before = ref _frames[Math.Max(0, index - 1)];
        float reference = Math.Max(_lowestReference, TensorPrimitives.Max(Series.Around(_levels, index, LevelReachFrames)));
        float level = _levels[index] - reference;
        float strongest = TensorPrimitives.Max<float>(frame.Partials);
        Span<float> rest = values;
        WritePitch(frame, before, Take(ref rest, PitchValues));
        WriteLevels(frame, before, reference, Take(ref rest, LevelValues));

        Span<float> partials = stackalloc float[HarmonicFrame.PartialCount], gaps = stackalloc float[HarmonicFrame.PartialCount];
        Scale(frame.Partials, strongest, PartialRange, partials);
        Scale(frame.Gaps, strongest, GapRange, gaps);
        partials[..NumberedPartials].CopyTo(Take(ref rest, NumberedPartials));
        WriteBands(partials, frame.Hertz, 1, PartialEdges, Take(ref rest, PartialBands));
        WriteBands(gaps, frame.Hertz, 0.5f, GapEdges, Take(ref rest, GapBands));
        WriteDetails(frame, before, partials, rest);

        TensorPrimitives.Multiply(values, Math.Clamp((level - SilentDecibels) / FadeDecibels, 0, 1), values);
        return Math.Clamp((level - IgnoredDecibels) / -IgnoredDecibels, 0, 1) * (frame.IsPitched ? 1 : UnpitchedWeight);
    }

    private static void WritePitch(in HarmonicFrame frame, in HarmonicFrame before, Span<float> values)
    {
        const float UnitCents = 5, MaxCents = 100;
        float register = Math.Clamp(MathF.Log2(frame.Hertz / LowestRegisterHertz) / RegisterOctaves, 0, Registers - 1);
        for (int index = 0; index < Registers; index++)
        {
            values[index] = 2 * Math.Max(0, 1 - Math.Abs(register - index));
        }

        float glide = Compress(Math.Clamp(1200 * MathF.Log2(frame.Hertz / before.Hertz), -MaxCents, MaxCents) / UnitCents);
        (values[^3], values[^2], values[^1]) = (glide, Math.Abs(glide), frame.IsPitched ? 0 : 1);
    }

    private static void WriteLevels(in HarmonicFrame frame, in HarmonicFrame before, float reference, Span<float> values)
    {
        const float UnitStepDecibels = 0.5f, MaxStepDecibels = 20;
        Scale(frame.Levels, reference, -SilentDecibels, values[..HarmonicFrame.LevelCount]);
        float step = TensorPrimitives.Average<float>(frame.Levels) - TensorPrimitives.Average<float>(before.Levels);
        step = Compress(Math.Clamp(step, -MaxStepDecibels, MaxStepDecibels) / UnitStepDecibels);
        (values[^2], values[^1]) = (step, Math.Abs(step));
    }

    /// <summary>How stretched the series is, and how much its lower and upper partials flutter.</summary>
    private static void WriteDetails(
        in HarmonicFrame frame, in HarmonicFrame before, ReadOnlySpan<float> partials, Span<float> values)
    {
        const float UnitCents = 6, UnitFlutter = 1 / UnitDecibels;
        Span<float> change = stackalloc float[NumberedPartials];
        Scale(before.Partials[..NumberedPartials], TensorPrimitives.Max<float>(before.Partials), PartialRange, change);
        TensorPrimitives.Subtract(change, partials[..NumberedPartials], change);
        values[0] = Compress(frame.MiddleStretchCents / UnitCents);
        values[1] = Compress(frame.UpperStretchCents / UnitCents);
        (values[2], values[3]) = (Flutter(change[..LowPartials]), Flutter(change[LowPartials..]));

        static float Flutter(ReadOnlySpan<float> steps) =>
            Compress(TensorPrimitives.SumOfMagnitudes(steps) / steps.Length / UnitFlutter);
    }

    /// <summary>Reads a series against frequency, where an instrument's resonances stay put whatever the note.</summary>
    /// <param name="series">A value for each partial, or gap.</param>
    /// <param name="hertz">Their spacing.</param>
    /// <param name="firstMultiple">Where the first lies, as a multiple of the spacing.</param>
    /// <param name="edges">The bands' edges in hertz.</param>
    /// <param name="bands">Takes the mean of the values in each band or, in one that holds under two, what lies between.</param>
    private static void WriteBands(ReadOnlySpan<float> series, float hertz, float firstMultiple, float[] edges, Span<float> bands)
    {
        for (int band = 0; band < bands.Length; band++)
        {
            float low = Math.Clamp((edges[band] / hertz) - firstMultiple, 0, series.Length - 1);
            float high = Math.Clamp((edges[band + 1] / hertz) - firstMultiple, 0, series.Length - 1);
            float middle = (low + high) / 2;
            int first = (int)MathF.Ceiling(low), last = (int)high;
            int under = Math.Min((int)middle, series.Length - 2);
            bands[band] = last > first
                ? TensorPrimitives.Average(series[first..(last + 1)])
                : float.Lerp(series[under], series[under + 1], middle - under);
        }
    }

    /// <summary>Maps the range under a reference level to values round zero.</summary>
    private static void Scale(ReadOnlySpan<float> decibels, float reference, float range, Span<float> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = (float.MaxNative(decibels[index] - reference, -range) + (range / 2)) / UnitDecibels;
        }
    }

    /// <summary>Keeps small values apart while reining in large ones.</summary>
    private static float Compress(float value) => MathF.CopySign(MathF.Log(1 + Math.Abs(value)), value);

    private static Span<float> Take(ref Span<float> rest, int count)
    {
        Span<float> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }

    private static float[] BandEdges(int bands) =>
        [.. Enumerable.Range(0, bands + 1)
            .Select(edge => LowestBandHertz * MathF.Pow(HarmonicMeter.TopHertz / LowestBandHertz, (float)edge / bands))];
}
