using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// How far the other channels of a <see cref="Tile{T}"/> lie from its first. A tile of under four channels repeats its last, and
/// so stores the same values again.
/// </summary>
/// <param name="stride">The distance from one channel to the next.</param>
/// <param name="last">The last channel that there is, counted from the tile's first.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TileSteps(nint stride, int last)
{
    public nint Second { get; } = stride * Math.Min(1, last);

    public nint Third { get; } = stride * Math.Min(2, last);

    public nint Fourth { get; } = stride * Math.Min(3, last);
}

/// <summary>The sums of one <see cref="Strip{T}"/> of four channels, which stay in registers.</summary>
internal unsafe struct Tile<T>
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private Strip<T> _first;
    private Strip<T> _second;
    private Strip<T> _third;
    private Strip<T> _fourth;

    [MethodImpl(Inline)]
    public static Tile<T> Broadcast(float* values, TileSteps steps) => new()
    {
        _first = Strip<T>.Broadcast(*values),
        _second = Strip<T>.Broadcast(values[steps.Second]),
        _third = Strip<T>.Broadcast(values[steps.Third]),
        _fourth = Strip<T>.Broadcast(values[steps.Fourth]),
    };

    [MethodImpl(Inline)]
    public void Add(float* lines, TileSteps steps)
    {
        _first.Add(Strip<T>.Load(lines));
        _second.Add(Strip<T>.Load(lines + steps.Second));
        _third.Add(Strip<T>.Load(lines + steps.Third));
        _fourth.Add(Strip<T>.Load(lines + steps.Fourth));
    }

    [MethodImpl(Inline)]
    public void AddScaled(Strip<T> values, float* weights, TileSteps steps)
    {
        _first.AddScaled(values, T.Broadcast(*weights));
        _second.AddScaled(values, T.Broadcast(weights[steps.Second]));
        _third.AddScaled(values, T.Broadcast(weights[steps.Third]));
        _fourth.AddScaled(values, T.Broadcast(weights[steps.Fourth]));
    }

    /// <summary>Stores the sums, raised to a floor.</summary>
    [MethodImpl(Inline)]
    public readonly void Store(float* lines, TileSteps steps, float floor)
    {
        var lowest = Strip<T>.Broadcast(floor);
        _first.Max(lowest).Store(lines);
        _second.Max(lowest).Store(lines + steps.Second);
        _third.Max(lowest).Store(lines + steps.Third);
        _fourth.Max(lowest).Store(lines + steps.Fourth);
    }
}
