using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Evenly spaced vectors, kept in blocks so that a long recording is never copied.</summary>
/// <param name="width">The values in a frame.</param>
/// <param name="hopSeconds">The time from one frame to the next.</param>
/// <param name="firstSeconds">The middle of the first frame.</param>
internal sealed class FrameSeries(int width, double hopSeconds, double firstSeconds = 0)
{
    private const int BlockFrames = 64;

    private readonly List<float[]> _blocks = [];

    public int Width => width;

    public int Count { get; private set; }

    public Span<float> this[int frame] => _blocks[frame / BlockFrames].AsSpan(frame % BlockFrames * width, width);

    /// <summary>Adds a frame of zeros, for the caller to fill.</summary>
    public Span<float> Append()
    {
        if (Count % BlockFrames == 0)
        {
            _blocks.Add(new float[BlockFrames * width]);
        }

        return this[Count++];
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
            Simd.AddScaled(mean, this[Math.Clamp(frame, 0, Count - 1)], (float)share);
        }
    }
}
