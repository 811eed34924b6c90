using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Evenly spaced vectors, kept in blocks so that a long recording is never copied. Each value keeps only the upper half of its
/// bits, which is right to 0.4% at any size, and halves the memory that hours of them take.
/// </summary>
/// <param name="width">The values in a frame.</param>
/// <param name="hopSeconds">The time from one frame to the next.</param>
/// <param name="firstSeconds">The middle of the first frame.</param>
internal sealed class FrameSeries(int width, double hopSeconds, double firstSeconds = 0)
{
    private const int BlockFrames = 64;
    private const int DroppedBits = 16;
    private const uint Rounding = 1 << (DroppedBits - 1);

    private readonly List<ushort[]> _blocks = [];

    public int Width => width;

    public int Count { get; private set; }

    public float this[int frame, int place] => Widen(Stored(frame)[place]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> frame)
    {
        if (Count % BlockFrames == 0)
        {
            _blocks.Add(new ushort[BlockFrames * width]);
        }

        Span<ushort> stored = Stored(Count++);
        for (int place = 0; place < stored.Length; place++)
        {
            stored[place] = (ushort)((BitConverter.SingleToUInt32Bits(frame[place]) + Rounding) >> DroppedBits);
        }
    }

    public void Read(int frame, Span<float> values)
    {
        values.Clear();
        AddScaled(values, Stored(frame), 1);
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
            AddScaled(mean, Stored(Math.Clamp(frame, 0, Count - 1)), (float)share);
        }
    }

    private static float Widen(ushort stored) => BitConverter.UInt32BitsToSingle((uint)stored << DroppedBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(Span<float> sums, ReadOnlySpan<ushort> stored, float weight)
    {
        ReadOnlySpan<Vector<ushort>> sources = MemoryMarshal.Cast<ushort, Vector<ushort>>(stored);
        Span<Vector<float>> targets = MemoryMarshal.Cast<float, Vector<float>>(sums);
        for (int index = 0; index < sources.Length; index++)
        {
            Vector.Widen(sources[index], out Vector<uint> lower, out Vector<uint> upper);
            targets[2 * index] += weight * Vector.AsVectorSingle(lower << DroppedBits);
            targets[(2 * index) + 1] += weight * Vector.AsVectorSingle(upper << DroppedBits);
        }

        for (int place = sources.Length * Vector<ushort>.Count; place < stored.Length; place++)
        {
            sums[place] += weight * Widen(stored[place]);
        }
    }

    private Span<ushort> Stored(int frame) => _blocks[frame / BlockFrames].AsSpan(frame % BlockFrames * width, width);
}
