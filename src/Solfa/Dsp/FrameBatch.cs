using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Up to sixteen overlapping frames, laid out for <see cref="BatchFft"/>. The audio is written down the columns of a table that
/// is one hop tall, so that a sample and its fellows in the following frames lie side by side.
/// </summary>
internal sealed unsafe class FrameBatch
{
    private readonly int _hop;
    private readonly int _stride;
    private readonly float[] _table;
    private readonly int[] _offsetOfSample = new int[BatchFft.Size];

    public FrameBatch(int hop)
    {
        (_hop, _stride) = (hop, BatchFft.Width + (BatchFft.Size / hop));
        _table = new float[hop * _stride];
        for (int sample = 0; sample < BatchFft.Size; sample++)
        {
            _offsetOfSample[sample] = (sample % hop * _stride) + (sample / hop);
        }
    }

    /// <summary>Takes the audio from the start of the first frame to the end of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<float> samples)
    {
        (float[] table, int stride) = (_table, _stride);
        for (int start = 0, column = 0; start < samples.Length; start += _hop, column++)
        {
            int offset = column;
            foreach (float sample in samples.Slice(start, Math.Min(_hop, samples.Length - start)))
            {
                table[offset] = sample;
                offset += stride;
            }
        }
    }

    /// <summary>Writes a stretch of each frame, times a window, as the signals of an FFT, and pads them with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Taper<T>(int start, ReadOnlySpan<float> window, AlignedBuffer signals)
        where T : struct, ILanes<T>
    {
        signals.Span[(window.Length * BatchFft.Width)..].Clear();
        ReadOnlySpan<int> offsets = _offsetOfSample.AsSpan(start, window.Length);
        float* row = signals.Pointer;
        fixed (float* table = _table)
        {
            for (int sample = 0; sample < offsets.Length; sample++, row += BatchFft.Width)
            {
                for (int lane = 0; lane < BatchFft.Width; lane += T.Count)
                {
                    (T.Load(table + offsets[sample] + lane) * T.Broadcast(window[sample])).Store(row + lane);
                }
            }
        }
    }
}
