using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Evenly spaced vectors of values that are never negative, kept in blocks so that a long recording is never copied. Hours of
/// them must fit in memory, so each value is one byte: the square root of its share of its frame's largest.
/// </summary>
/// <param name="width">The values in a frame.</param>
/// <param name="hopSeconds">The time from one frame to the next, where they are read by time.</param>
/// <param name="firstSeconds">The middle of the first frame.</param>
internal sealed class FrameSeries(int width, double hopSeconds = 1, double firstSeconds = 0)
{
    private const int BlockFrames = 64;
    private const float Steps = byte.MaxValue;

    private readonly List<Block> _blocks = [];

    public int Width => width;

    public int Count { get; private set; }

    public float this[int frame, int place] => UnitOf(frame) * RootsOf(frame)[place] * RootsOf(frame)[place];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> frame)
    {
        if (Count % BlockFrames == 0)
        {
            _blocks.Add(new Block(new byte[BlockFrames * width], new float[BlockFrames]));
        }

        float unit = UnitOf(Count) = (Simd.Max(frame) + 1e-30f) / (Steps * Steps), scale = 1 / unit;
        Span<byte> roots = RootsOf(Count++);
        for (int place = 0; place < roots.Length; place++)
        {
            roots[place] = (byte)float.ConvertToIntegerNative<int>(MathF.Sqrt(scale * frame[place]) + 0.5f);
        }
    }

    public void Read(int frame, Span<float> values)
    {
        values.Clear();
        AddScaled(values, frame, 1);
    }

    /// <summary>Writes the mean over some time. The first and last frames stand for all that lies beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mean(double fromSeconds, double toSeconds, Span<float> mean)
    {
        mean.Clear();
        double from = ((fromSeconds - firstSeconds) / hopSeconds) + 0.5;
        double to = Math.Max(from + 1e-6, ((toSeconds - firstSeconds) / hopSeconds) + 0.5);
        for (int frame = (int)Math.Floor(from); frame < to && Count > 0; frame++)
        {
            double share = (Math.Min(to, frame + 1) - Math.Max(from, frame)) / (to - from);
            AddScaled(mean, Math.Clamp(frame, 0, Count - 1), (float)share);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSquares(Span<Vector<float>> sums, Vector<ushort> roots, float weight)
    {
        Vector.Widen(roots * roots, out Vector<uint> lower, out Vector<uint> upper);
        sums[0] += weight * Vector.ConvertToSingle(Vector.AsVectorInt32(lower));
        sums[1] += weight * Vector.ConvertToSingle(Vector.AsVectorInt32(upper));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddScaled(Span<float> sums, int frame, float weight)
    {
        weight *= UnitOf(frame);
        ReadOnlySpan<byte> roots = RootsOf(frame);
        ReadOnlySpan<Vector<byte>> sources = MemoryMarshal.Cast<byte, Vector<byte>>(roots);
        Span<Vector<float>> targets = MemoryMarshal.Cast<float, Vector<float>>(sums);
        for (int index = 0; index < sources.Length; index++)
        {
            Vector.Widen(sources[index], out Vector<ushort> lower, out Vector<ushort> upper);
            AddSquares(targets[(4 * index)..], lower, weight);
            AddSquares(targets[((4 * index) + 2)..], upper, weight);
        }

        for (int place = sources.Length * Vector<byte>.Count; place < roots.Length; place++)
        {
            sums[place] += weight * (roots[place] * roots[place]);
        }
    }

    private Span<byte> RootsOf(int frame) => _blocks[frame / BlockFrames].Roots.AsSpan(frame % BlockFrames * width, width);

    /// <summary>The value that a root of 1 stands for.</summary>
    private ref float UnitOf(int frame) => ref _blocks[frame / BlockFrames].Units[frame % BlockFrames];

    private sealed record Block(byte[] Roots, float[] Units);
}
