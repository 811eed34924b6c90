namespace Solfa;

/// <summary>The latest frames of a stream, to be read as one series for each value of a frame.</summary>
/// <param name="width">The values in a frame.</param>
/// <param name="capacity">The most frames that it holds.</param>
internal sealed class FrameHistory(int width, int capacity)
{
    private readonly float[] _frames = new float[width * capacity];

    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    /// <summary>Makes room for one more frame, for the caller to fill.</summary>
    public Span<float> Append() => _frames.AsSpan(Count++ * width, width);

    /// <summary>Forgets the oldest frames.</summary>
    public void Drop(int frames)
    {
        _frames.AsSpan((frames * width)..(Count * width)).CopyTo(_frames);
        Count -= frames;
    }

    /// <summary>Copies out each value's series. Where it is to be longer than the history, the history repeats.</summary>
    public float[][] ToSeries(int length)
    {
        var rows = new float[width][];
        for (int value = 0; value < width; value++)
        {
            float[] row = rows[value] = new float[length];
            for (int step = 0, frame = 0; step < length; step++, frame = frame + 1 < Count ? frame + 1 : 0)
            {
                row[step] = _frames[(frame * width) + value];
            }
        }

        return rows;
    }
}
