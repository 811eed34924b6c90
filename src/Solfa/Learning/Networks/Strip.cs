using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Three registers' worth of consecutive floats: the unit in which networks work along a line.</summary>
internal unsafe struct Strip<T>(T first, T second, T third)
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private T _first = first;
    private T _second = second;
    private T _third = third;

    public static int Length => 3 * T.Count;

    [MethodImpl(Inline)]
    public static Strip<T> Load(float* source) => new(T.Load(source), T.Load(source + T.Count), T.Load(source + (2 * T.Count)));

    [MethodImpl(Inline)]
    public static Strip<T> Broadcast(float value)
    {
        T lanes = T.Broadcast(value);
        return new Strip<T>(lanes, lanes, lanes);
    }

    [MethodImpl(Inline)]
    public void Add(Strip<T> other)
    {
        _first += other._first;
        _second += other._second;
        _third += other._third;
    }

    [MethodImpl(Inline)]
    public void AddScaled(Strip<T> other, T weight)
    {
        _first = T.MultiplyAdd(weight, other._first, _first);
        _second = T.MultiplyAdd(weight, other._second, _second);
        _third = T.MultiplyAdd(weight, other._third, _third);
    }

    [MethodImpl(Inline)]
    public readonly Strip<T> Max(Strip<T> other) =>
        new(T.Max(_first, other._first), T.Max(_second, other._second), T.Max(_third, other._third));

    [MethodImpl(Inline)]
    public readonly void Store(float* target)
    {
        _first.Store(target);
        _second.Store(target + T.Count);
        _third.Store(target + (2 * T.Count));
    }
}
