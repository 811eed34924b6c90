using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// A network's activations: for each row (a pitch, a chord root, or just one) and channel, a line of columns (time, or a batch).
/// Lines are parted by zeros and followed by a row of zeros, so that a convolution can reach past an edge without a branch.
/// </summary>
internal sealed unsafe class Tensor
{
    private const int LineFloats = 16;

    private readonly AlignedBuffer _buffer;
    private readonly int _margin;

    /// <param name="rows">The number of rows.</param>
    /// <param name="channels">The number of lines in a row.</param>
    /// <param name="columns">The length of a line.</param>
    /// <param name="reach">How many columns past either end of a line must read as zero.</param>
    public Tensor(int rows, int channels, int columns, int reach)
    {
        (Rows, Channels, Columns) = (rows, channels, columns);

        // An odd number of cache lines spreads the channels evenly over the cache's sets.
        Stride = ((columns + reach + LineFloats - 1) / LineFloats | 1) * LineFloats;
        _margin = Stride - columns;
        _buffer = new AlignedBuffer(_margin + ((rows + 1) * channels * Stride));
    }

    public int Rows { get; }

    public int Channels { get; }

    public int Columns { get; }

    /// <summary>The distance from one line to the next.</summary>
    public int Stride { get; }

    /// <summary>Every line, with the zeros between them, which must stay zero.</summary>
    public Span<float> All => _buffer.Span.Slice(_margin, Rows * Channels * Stride);

    /// <summary>The first column of the first line.</summary>
    public float* Origin => _buffer.Pointer + _margin;

    public ref float this[int row, int channel, int column] => ref Line(row, channel)[column];

    public Span<float> Line(int row, int channel) => All.Slice(Offset(row, channel), Columns);

    /// <summary>The lines of one row, with the zeros between them.</summary>
    public Span<float> Row(int row) => All.Slice(Offset(row, 0), Channels * Stride);

    /// <summary>Where a line starts, from <see cref="Origin"/>. Any row outside the tensor gives the row of zeros.</summary>
    public int Offset(int row, int channel) => (((uint)row < Rows ? row : Rows) * Channels * Stride) + (channel * Stride);

    /// <summary>Sets one column from its values, given row by row and channel by channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteColumn(int column, ReadOnlySpan<float> values)
    {
        Span<float> target = All[column..];
        for (int line = 0, stride = Stride; line < values.Length; line++)
        {
            target[line * stride] = values[line];
        }
    }

    /// <summary>Copies one column out, row by row and channel by channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadColumn(int column, Span<float> values)
    {
        ReadOnlySpan<float> source = All[column..];
        for (int line = 0, stride = Stride; line < values.Length; line++)
        {
            values[line] = source[line * stride];
        }
    }
}
