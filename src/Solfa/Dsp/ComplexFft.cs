using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Solfa;

/// <summary>
/// A single-precision FFT by the four-step method: view the signal as a matrix, transform its columns, twiddle, transpose,
/// and transform the columns again. Whole rows move through each butterfly, so every step fills the SIMD lanes.
/// A signal is held as all its real parts followed by all its imaginary parts. Not thread-safe.
/// </summary>
internal sealed unsafe class ComplexFft
{
    /// <summary>A 16 × 16 matrix is the smallest whose rows fill the widest register.</summary>
    public const int MinSize = 256;

    private readonly int _size;
    private readonly int _rows;
    private readonly int _columns;
    private readonly Vector2[] _roots;
    private readonly AlignedBuffer _twiddles;
    private readonly AlignedBuffer _signal;
    private readonly AlignedBuffer _scratch;

    public ComplexFft(int size)
    {
        _size = size;
        _columns = 1 << (BitOperations.Log2((uint)size) / 4 * 2);
        _rows = size / _columns;
        _signal = new AlignedBuffer(2 * size);
        _scratch = new AlignedBuffer(2 * size);
        _twiddles = new AlignedBuffer(2 * size);
        _roots = new Vector2[_rows];
        for (int index = 0; index < _rows; index++)
        {
            _roots[index] = RootOfUnity(index, _rows);
        }

        Span<float> twiddles = _twiddles.Span;
        for (int index = 0; index < size; index++)
        {
            Vector2 root = RootOfUnity(index / _columns * (index % _columns), size);
            (twiddles[index], twiddles[size + index]) = (root.X, root.Y);
        }
    }

    /// <summary>Where the signal goes before <see cref="Transform"/>, which destroys it.</summary>
    public Span<float> Input => _signal.Span;

    /// <summary>exp(-2πi × index / count).</summary>
    public static Vector2 RootOfUnity(int index, int count)
    {
        (double sin, double cos) = Math.SinCos(-Math.Tau * index / count);
        return new Vector2((float)cos, (float)sin);
    }

    /// <summary>Gives the spectrum of <see cref="Input"/>, valid until that is written again.</summary>
    public Span<float> Transform() => WideLanes.IsSupported ? Transform<WideLanes>() : Transform<PortableLanes>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<float> Transform<T>()
        where T : struct, ILanes<T>
    {
        float* current = _signal.Pointer, other = _scratch.Pointer, twiddles = _twiddles.Pointer;
        TransformColumns<T>(ref current, ref other, _rows);
        for (int index = 0; index < _size; index += T.Count)
        {
            float* value = current + index, twiddle = twiddles + index;
            StoreProduct(T.Load(value), T.Load(value + _size), T.Load(twiddle), T.Load(twiddle + _size), value, _size);
        }

        Transpose(current, other, _rows, _columns);
        Transpose(current + _size, other + _size, _rows, _columns);
        TransformColumns<T>(ref other, ref current, _columns);
        return (other == _signal.Pointer ? _signal : _scratch).Span;
    }

    /// <summary>Stockham passes between two buffers, which need no bit reversal. The result ends up in the first.</summary>
    private void TransformColumns<T>(ref float* source, ref float* target, int length)
        where T : struct, ILanes<T>
    {
        for (; length > 1; length /= 4)
        {
            if (length == 2)
            {
                Radix2Pass<T>(source, target);
            }
            else
            {
                Radix4Pass<T>(source, target, length);
            }

            float* written = target;
            target = source;
            source = written;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix4Pass<T>(float* source, float* target, int length)
        where T : struct, ILanes<T>
    {
        nint size = _size, quarter = size / 4, stride = size / length;
        int rootStep = _rows / length;
        for (int group = 0; group < length / 4; group++)
        {
            Vector2 w1 = _roots[group * rootStep], w2 = _roots[2 * group * rootStep], w3 = _roots[3 * group * rootStep];
            T re1 = T.Broadcast(w1.X), re2 = T.Broadcast(w2.X), re3 = T.Broadcast(w3.X);
            T im1 = T.Broadcast(w1.Y), im2 = T.Broadcast(w2.Y), im3 = T.Broadcast(w3.Y);
            for (nint lane = 0; lane < stride; lane += T.Count)
            {
                float* a = source + (group * stride) + lane, b = a + quarter, c = b + quarter, d = c + quarter;
                float* to = target + (4 * group * stride) + lane;
                T aRe = T.Load(a), bRe = T.Load(b), cRe = T.Load(c), dRe = T.Load(d);
                T aIm = T.Load(a + size), bIm = T.Load(b + size), cIm = T.Load(c + size), dIm = T.Load(d + size);
                T evenSumRe = aRe + cRe, evenSumIm = aIm + cIm, evenGapRe = aRe - cRe, evenGapIm = aIm - cIm;
                T oddSumRe = bRe + dRe, oddSumIm = bIm + dIm, oddGapRe = bRe - dRe, oddGapIm = bIm - dIm;
                (evenSumRe + oddSumRe).Store(to);
                (evenSumIm + oddSumIm).Store(to + size);
                StoreProduct(evenGapRe + oddGapIm, evenGapIm - oddGapRe, re1, im1, to + stride, size);
                StoreProduct(evenSumRe - oddSumRe, evenSumIm - oddSumIm, re2, im2, to + (2 * stride), size);
                StoreProduct(evenGapRe - oddGapIm, evenGapIm + oddGapRe, re3, im3, to + (3 * stride), size);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix2Pass<T>(float* source, float* target)
        where T : struct, ILanes<T>
    {
        int half = _size / 2;
        for (int part = 0; part <= _size; part += _size)
        {
            for (int index = part; index < part + half; index += T.Count)
            {
                T first = T.Load(source + index), second = T.Load(source + index + half);
                (first + second).Store(target + index);
                (first - second).Store(target + index + half);
            }
        }
    }

    /// <summary>Stores the product of two complex numbers, with its imaginary part some floats after its real part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreProduct<T>(T re, T im, T byRe, T byIm, float* target, nint imaginaryOffset)
        where T : struct, ILanes<T>
    {
        ((re * byRe) - (im * byIm)).Store(target);
        T.MultiplyAdd(re, byIm, im * byRe).Store(target + imaginaryOffset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(float* source, float* target, nint rows, nint columns)
    {
        for (nint row = 0; row < rows; row += 4)
        {
            for (nint column = 0; column < columns; column += 4)
            {
                float* from = source + (row * columns) + column, to = target + (column * rows) + row;
                if (Sse.IsSupported)
                {
                    Vector128<float> a = Vector128.Load(from), b = Vector128.Load(from + columns);
                    Vector128<float> c = Vector128.Load(from + (2 * columns)), d = Vector128.Load(from + (3 * columns));
                    Vector128<float> lowAb = Sse.UnpackLow(a, b), lowCd = Sse.UnpackLow(c, d);
                    Vector128<float> highAb = Sse.UnpackHigh(a, b), highCd = Sse.UnpackHigh(c, d);
                    Sse.MoveLowToHigh(lowAb, lowCd).Store(to);
                    Sse.MoveHighToLow(lowCd, lowAb).Store(to + rows);
                    Sse.MoveLowToHigh(highAb, highCd).Store(to + (2 * rows));
                    Sse.MoveHighToLow(highCd, highAb).Store(to + (3 * rows));
                    continue;
                }

                for (int line = 0; line < 4; line++, from++, to += rows)
                {
                    Vector128.Create(from[0], from[columns], from[2 * columns], from[3 * columns]).Store(to);
                }
            }
        }
    }
}
