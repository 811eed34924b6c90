using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// A network's activations: for each row (a pitch, a chord root, or just one) and channel, a line of columns (time, or a batch).
/// Lines are parted by margins, so that a convolution can reach past an end without a branch. The margins hold zeros, or in a
/// stream the columns that came before. A row of zeros follows the last.
/// </summary>
internal sealed unsafe class Tensor
{
    /// <summary>A <see cref="Strip{T}"/> of the widest registers. The number of columns is a multiple of it.</summary>
    public const int ColumnMultiple = 48;

    private const int LineFloats = 16;

    private readonly AlignedBuffer _buffer;

    /// <param name="rows">The number of rows.</param>
    /// <param name="channels">The number of lines in a row.</param>
    /// <param name="columns">The length of a line.</param>
    /// <param name="reach">How many columns past an end of a line may be read.</param>
    public Tensor(int rows, int channels, int columns, int reach = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns % ColumnMultiple, 0, nameof(columns));
        (Rows, Channels, Columns, Reach) = (rows, channels, columns, reach);

        // An odd number of cache lines spreads the channels evenly over the cache's sets.
        Stride = ((columns + reach + LineFloats - 1) / LineFloats | 1) * LineFloats;
        int margin = Stride - columns;
        _buffer = new AlignedBuffer(margin + ((rows + 1) * channels * Stride));
        Origin = _buffer.Pointer + margin;
    }

    public int Rows { get; }

    public int Channels { get; }

    public int Columns { get; }

    /// <summary>How many columns past an end of a line may be read.</summary>
    public int Reach { get; }

    /// <summary>The distance from one line to the next.</summary>
    public int Stride { get; }

    /// <summary>The first column of the first line. Valid for as long as the tensor is reachable.</summary>
    public float* Origin { get; }

    /// <summary>Every line, with the margins between them.</summary>
    public Span<float> All => _buffer.Span.Slice(Stride - Columns, Rows * Channels * Stride);

    public ref float this[int row, int channel, int column] => ref Line(row, channel)[column];

    public Span<float> Line(int row, int channel) => All.Slice(Offset(row, channel), Columns);

    /// <summary>The lines of one row, with the margins between them.</summary>
    public Span<float> Row(int row) => All.Slice(Offset(row, 0), Channels * Stride);

    /// <summary>Where a line starts, from <see cref="Origin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int row, int channel) => ((row * Channels) + channel) * Stride;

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

    /// <summary>
    /// Copies some columns, margins included, into a tensor with the same rows and channels, or leftwards in this.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyColumns(int start, int count, Tensor target, int targetStart)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Math.Min(Columns - start, target.Columns - targetStart));
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(start + Reach, targetStart + target.Reach), nameof(start));

        // Lines are short and many, so a call for each would cost more than the copying.
        float* from = Origin + start, to = target.Origin + targetStart;
        for (int lines = count > 0 ? Rows * Channels : 0; lines > 0; lines--, from += Stride, to += target.Stride)
        {
            nint column = 0;
            for (; column + Vector<float>.Count <= count; column += Vector<float>.Count)
            {
                Vector.Load(from + column).Store(to + column);
            }

            for (; column < count; column++)
            {
                to[column] = from[column];
            }
        }
    }
}
