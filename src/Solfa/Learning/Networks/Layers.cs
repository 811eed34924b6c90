namespace Solfa;

/// <summary>A node of a <see cref="Network"/>.</summary>
internal abstract class Layer(int rows, int channels)
{
    public int Rows => rows;

    public int Channels => channels;

    /// <summary>The values in one column.</summary>
    public int Size => rows * channels;

    /// <summary>How many earlier columns of the input this layer depends on.</summary>
    public int Past { get; protected init; }

    /// <summary>How many later columns of the input this layer depends on.</summary>
    public int Future { get; protected init; }

    /// <summary>The layers that this one reads.</summary>
    public virtual Layer[] Sources => [];
}

/// <summary>Values that the caller supplies.</summary>
internal sealed class InputLayer(int rows, int channels) : Layer(rows, channels);

/// <summary>One row that holds the largest value over the source's rows, for each channel and column.</summary>
internal sealed class MaxOverRows : Layer
{
    public MaxOverRows(Layer source)
        : base(1, source.Channels) => (Source, Past, Future) = (source, source.Past, source.Future);

    public Layer Source { get; }

    public override Layer[] Sources => [Source];
}

/// <summary>
/// For each row, the largest value in that row of the source and all later ones. Where rows are pitches, it tells each what
/// sounds anywhere above it.
/// </summary>
internal sealed class MaxFromRowUp : Layer
{
    public MaxFromRowUp(Layer source)
        : base(source.Rows, source.Channels) => (Source, Past, Future) = (source, source.Past, source.Future);

    public Layer Source { get; }

    public override Layer[] Sources => [Source];
}

/// <summary>A place that a convolution reads, relative to the place that it writes.</summary>
internal readonly record struct Tap(int Row, int Column)
{
    /// <summary>The place itself: a dense layer over the channels.</summary>
    public static Tap[] Point { get; } = [default];

    public static Tap[] Grid(int[] rows, int[] columns)
    {
        var taps = new Tap[rows.Length * columns.Length];
        for (int index = 0; index < taps.Length; index++)
        {
            taps[index] = new Tap(rows[index / columns.Length], columns[index % columns.Length]);
        }

        return taps;
    }
}

/// <summary>
/// Weighs the source's channels at a set of taps, adds a bias and any other layers, and rectifies. The weights are the same
/// for every row, which is what shares them across pitches or chord roots.
/// </summary>
internal sealed class Convolution : Layer
{
    /// <summary>Stands for the offset of a tap that falls on no row of the source.</summary>
    public const int OutsideSource = int.MinValue;

    /// <param name="source">The layer that is read.</param>
    /// <param name="channels">The channels to write.</param>
    /// <param name="taps">The places to read. Those outside the source read zero.</param>
    /// <param name="addends">
    /// Layers with as many channels, added before rectifying. One with a single row is added to every row.
    /// </param>
    /// <param name="rows">The rows to write; as many as the source has by default.</param>
    /// <param name="biasPerRow">Whether each row has its own bias, which tells the network where it is.</param>
    public Convolution(Layer source, int channels, Tap[] taps, Layer[]? addends = null, int? rows = null, bool biasPerRow = false)
        : base(rows ?? source.Rows, channels)
    {
        (Source, Taps, Addends) = (source, taps, addends ?? []);
        Weights = new float[channels * FanIn];
        Biases = new float[biasPerRow ? Size : channels];
        EarliestTap = taps[0].Column;
        int latestTap = taps[0].Column;
        foreach (Tap tap in taps)
        {
            (EarliestTap, latestTap) = (Math.Min(EarliestTap, tap.Column), Math.Max(latestTap, tap.Column));
        }

        (Past, Future) = (Math.Max(0, source.Past - EarliestTap), Math.Max(0, source.Future + latestTap));
        foreach (Layer addend in Addends)
        {
            if (addend.Channels != channels || (addend.Rows != 1 && addend.Rows != Rows))
            {
                throw new ArgumentException("An addend does not have the shape of the result.", nameof(addends));
            }

            (Past, Future) = (Math.Max(Past, addend.Past), Math.Max(Future, addend.Future));
        }
    }

    public Layer Source { get; }

    public Tap[] Taps { get; }

    public Layer[] Addends { get; }

    /// <summary>Leaves the rectifier out.</summary>
    public bool IsLinear { get; init; }

    /// <summary>Treats the rows as a circle, as pitch classes are.</summary>
    public bool WrapsRows { get; init; }

    /// <summary>The inputs of one output value.</summary>
    public int FanIn => Taps.Length * Source.Channels;

    /// <summary>The work of running one column. Taps outside the source take none.</summary>
    public long MultiplyAddsPerColumn => (long)Channels * Source.Channels
        * Enumerable.Range(0, Rows).Sum(row => Taps.Count(tap => WrapsRows || (uint)(row + tap.Row) < Source.Rows));

    /// <summary>By output channel, then tap, then source channel.</summary>
    public float[] Weights { get; }

    public float[] Biases { get; }

    public override Layer[] Sources => [Source, .. Addends];

    /// <summary>The least column of any tap.</summary>
    public int EarliestTap { get; }

    /// <summary>Where a row's biases start.</summary>
    public int BiasStart(int row) => Biases.Length == Channels ? 0 : row * Channels;

    /// <summary>For each of some rows and each tap, where in a tensor the first line that it reads starts.</summary>
    /// <param name="tensor">The tensor that is read.</param>
    /// <param name="rows">The number of rows that read it.</param>
    /// <param name="direction">1, or -1 to mirror the taps as back-propagation does.</param>
    /// <param name="shift">Columns to add to every tap.</param>
    public int[] OffsetsInto(Tensor tensor, int rows, int direction = 1, int shift = 0)
    {
        var offsets = new int[rows * Taps.Length];
        for (int row = 0, next = 0; row < rows; row++)
        {
            foreach (Tap tap in Taps)
            {
                int read = row + (direction * tap.Row);
                read = WrapsRows ? ((read % Source.Rows) + Source.Rows) % Source.Rows : read;
                bool isInside = read >= 0 && read < tensor.Rows;
                offsets[next++] = isInside ? tensor.Offset(read, 0) + (direction * tap.Column) + shift : OutsideSource;
            }
        }

        return offsets;
    }
}
