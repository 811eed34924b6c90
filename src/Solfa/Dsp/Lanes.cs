using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Solfa;

/// <summary>
/// A SIMD register of floats. Kernels are written once against this and compiled for each width, because
/// <see cref="Vector{T}"/> stops at 256 bits even where the processor has 512.
/// </summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(float* source);

    static abstract TSelf Broadcast(float value);

    /// <summary>left × right + addend, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>The square root to four digits or better, which can be several times as quick.</summary>
    static abstract TSelf SqrtEstimate(TSelf value);

    static abstract TSelf Reverse(TSelf value);

    /// <summary>Of two registers laid end to end, the lanes at even places and those at odd places.</summary>
    static abstract void Deinterleave(TSelf first, TSelf second, out TSelf evens, out TSelf odds);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    void Store(float* destination);

    float Sum();

    float Largest();
}

/// <summary>Sixteen lanes, for AVX-512.</summary>
internal readonly unsafe struct WideLanes(Vector512<float> lanes) : ILanes<WideLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector512<float> _lanes = lanes;

    public static bool IsSupported => Vector512.IsHardwareAccelerated || Vector<float>.Count == Count;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(Inline)]
    public static WideLanes Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Inline)]
    public static WideLanes Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static WideLanes MultiplyAdd(WideLanes left, WideLanes right, WideLanes addend) =>
        new(Vector512.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));

    [MethodImpl(Inline)]
    public static WideLanes Max(WideLanes left, WideLanes right) => new(Vector512.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static WideLanes Sqrt(WideLanes value) => new(Vector512.Sqrt(value._lanes));

    // The tiny addend keeps the reciprocal finite at zero.
    [MethodImpl(Inline)]
    public static WideLanes SqrtEstimate(WideLanes value) => Avx512F.IsSupported
        ? new WideLanes(value._lanes * Avx512F.ReciprocalSqrt14(value._lanes + Vector512.Create(1e-36f)))
        : Sqrt(value);

    [MethodImpl(Inline)]
    public static WideLanes Reverse(WideLanes value) =>
        new(Vector512.Shuffle(value._lanes, Vector512.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)));

    [MethodImpl(Inline)]
    public static void Deinterleave(WideLanes first, WideLanes second, out WideLanes evens, out WideLanes odds)
    {
        Vector512<int> evenPlaces = Vector512<int>.Indices * 2;
        evens = new WideLanes(Avx512F.PermuteVar16x32x2(first._lanes, evenPlaces, second._lanes));
        odds = new WideLanes(Avx512F.PermuteVar16x32x2(first._lanes, evenPlaces + Vector512<int>.One, second._lanes));
    }

    [MethodImpl(Inline)]
    public static WideLanes operator +(WideLanes left, WideLanes right) => new(left._lanes + right._lanes);

    [MethodImpl(Inline)]
    public static WideLanes operator -(WideLanes left, WideLanes right) => new(left._lanes - right._lanes);

    [MethodImpl(Inline)]
    public static WideLanes operator *(WideLanes left, WideLanes right) => new(left._lanes * right._lanes);

    [MethodImpl(Inline)]
    public void Store(float* destination) => _lanes.Store(destination);

    [MethodImpl(Inline)]
    public float Sum()
    {
        // Folding in halves takes a third of the instructions of Vector512.Sum.
        Vector256<float> half = _lanes.GetLower() + _lanes.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }

    [MethodImpl(Inline)]
    public float Largest()
    {
        Vector256<float> half = Vector256.MaxNative(_lanes.GetLower(), _lanes.GetUpper());
        Vector128<float> four = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        return float.MaxNative(float.MaxNative(four[0], four[1]), float.MaxNative(four[2], four[3]));
    }
}

/// <summary>As many lanes as <see cref="Vector{T}"/> has: AVX2, NEON, or the runtime's software fallback.</summary>
internal readonly unsafe struct PortableLanes(Vector<float> lanes) : ILanes<PortableLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector<float> _lanes = lanes;

    public static int Count => Vector<float>.Count;

    [MethodImpl(Inline)]
    public static PortableLanes Load(float* source) => new(Vector.Load(source));

    [MethodImpl(Inline)]
    public static PortableLanes Broadcast(float value) => new(new Vector<float>(value));

    [MethodImpl(Inline)]
    public static PortableLanes MultiplyAdd(PortableLanes left, PortableLanes right, PortableLanes addend) =>
        new(Vector.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));

    [MethodImpl(Inline)]
    public static PortableLanes Max(PortableLanes left, PortableLanes right) =>
        new(Vector.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static PortableLanes Sqrt(PortableLanes value) => new(Vector.SquareRoot(value._lanes));

    [MethodImpl(Inline)]
    public static PortableLanes SqrtEstimate(PortableLanes value) => Sqrt(value);

    [MethodImpl(Inline)]
    public static PortableLanes Reverse(PortableLanes value) => new(Count == Vector128<float>.Count
        ? Vector128.Shuffle(value._lanes.AsVector128(), Vector128.Create(3, 2, 1, 0)).AsVector()
        : Vector256.Shuffle(value._lanes.AsVector256(), Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0)).AsVector());

    [MethodImpl(Inline)]
    public static void Deinterleave(PortableLanes first, PortableLanes second, out PortableLanes evens, out PortableLanes odds)
    {
        Vector<ulong> low = Vector.AsVectorUInt64(first._lanes), high = Vector.AsVectorUInt64(second._lanes);
        evens = new PortableLanes(Vector.AsVectorSingle(Vector.Narrow(low, high)));
        odds = new PortableLanes(Vector.AsVectorSingle(Vector.Narrow(low >>> 32, high >>> 32)));
    }

    [MethodImpl(Inline)]
    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left._lanes + right._lanes);

    [MethodImpl(Inline)]
    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left._lanes - right._lanes);

    [MethodImpl(Inline)]
    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left._lanes * right._lanes);

    [MethodImpl(Inline)]
    public void Store(float* destination) => _lanes.Store(destination);

    [MethodImpl(Inline)]
    public float Sum() => Vector.Sum(_lanes);

    [MethodImpl(Inline)]
    public float Largest()
    {
        float largest = _lanes[0];
        for (int lane = 1; lane < Count; lane++)
        {
            largest = float.MaxNative(largest, _lanes[lane]);
        }

        return largest;
    }
}
