using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>The unscaled FFT of real samples, by a complex FFT of half the size. It does not allocate. Not thread-safe.</summary>
internal sealed unsafe class RealFft
{
    public const int MinSize = 2 * ComplexFft.MinSize;

    private readonly int _half;
    private readonly ComplexFft _complex;
    private readonly AlignedBuffer _roots;
    private readonly AlignedBuffer _work;
    private readonly AlignedBuffer _real;
    private readonly AlignedBuffer _imaginary;

    /// <param name="size">A power of two, at least <see cref="MinSize"/>.</param>
    public RealFft(int size)
    {
        if (size < MinSize || !BitOperations.IsPow2(size))
        {
            throw new ArgumentOutOfRangeException(nameof(size), size, $"The size must be a power of two from {MinSize} up.");
        }

        _half = size / 2;
        _complex = new ComplexFft(_half);
        _roots = new AlignedBuffer(size);
        _work = new AlignedBuffer(size);
        _real = new AlignedBuffer(Bins);
        _imaginary = new AlignedBuffer(Bins);
        Span<float> roots = _roots.Span;
        for (int bin = 0; bin < _half; bin++)
        {
            Vector2 root = ComplexFft.RootOfUnity(bin, size);
            (roots[bin], roots[_half + bin]) = (root.X, root.Y);
        }
    }

    public int Size => 2 * _half;

    /// <summary>The number of bins from 0 Hz to half the sample rate, both included.</summary>
    public int Bins => _half + 1;

    /// <summary>The real parts of the last spectrum.</summary>
    public Span<float> Real => _real.Span;

    /// <summary>The imaginary parts of the last spectrum.</summary>
    public Span<float> Imaginary => _imaginary.Span;

    /// <summary>Transforms the samples, padded with zeros to <see cref="Size"/>, into <see cref="Real"/> and <see cref="Imaginary"/>.</summary>
    public void Forward(ReadOnlySpan<float> samples)
    {
        samples.CopyTo(_work.Span);
        _work.Span[samples.Length..].Clear();
        SplitEvenFromOdd(_work.Span, _complex.Input);
        Span<float> packed = _complex.Transform();
        Mirror(packed[.._half], _work.Span[.._half]);
        Mirror(packed[_half..], _work.Span[_half..]);
        fixed (float* pointer = packed)
        {
            if (WideLanes.IsSupported)
            {
                Unpack<WideLanes>(pointer);
            }
            else
            {
                Unpack<PortableLanes>(pointer);
            }
        }

        Real[_half] = packed[0] - packed[_half];
        Imaginary[_half] = 0;
    }

    /// <summary>Transforms the samples and writes the magnitudes of as many bins as the destination holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Magnitudes(ReadOnlySpan<float> samples, Span<float> magnitudes)
    {
        Forward(samples);
        ReadOnlySpan<float> real = Real[..magnitudes.Length], imaginary = Imaginary[..magnitudes.Length];
        int bin = 0;
        for (; bin <= magnitudes.Length - Vector<float>.Count; bin += Vector<float>.Count)
        {
            Vector<float> re = new(real[bin..]), im = new(imaginary[bin..]);
            Vector.SquareRoot((re * re) + (im * im)).CopyTo(magnitudes[bin..]);
        }

        for (; bin < magnitudes.Length; bin++)
        {
            magnitudes[bin] = MathF.Sqrt((real[bin] * real[bin]) + (imaginary[bin] * imaginary[bin]));
        }
    }

    /// <summary>Undoes <see cref="Forward"/>: turns <see cref="Real"/> and <see cref="Imaginary"/> into <see cref="Size"/> samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(Span<float> samples)
    {
        // Real minus imaginary is the Hartley transform, which is its own inverse.
        Span<float> real = Real, imaginary = Imaginary;
        for (int pass = 0; pass < 2; pass++)
        {
            float scale = pass == 0 ? 1f / Size : 1;
            for (int bin = 0; bin <= _half; bin++)
            {
                samples[(Size - bin) & (Size - 1)] = scale * (real[bin] + imaginary[bin]);
                samples[bin] = scale * (real[bin] - imaginary[bin]);
            }

            if (pass == 0)
            {
                Forward(samples[..Size]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitEvenFromOdd(ReadOnlySpan<float> samples, Span<float> split)
    {
        ReadOnlySpan<Vector<ulong>> pairs = MemoryMarshal.Cast<float, Vector<ulong>>(samples);
        Span<Vector<uint>> halves = MemoryMarshal.Cast<float, Vector<uint>>(split);
        for (int index = 0, half = halves.Length / 2; index < half; index++)
        {
            Vector<ulong> first = pairs[2 * index], second = pairs[(2 * index) + 1];
            halves[index] = Vector.Narrow(first, second);
            halves[half + index] = Vector.Narrow(first >>> 32, second >>> 32);
        }
    }

    /// <summary>mirrored[k] = values[-k], counted round the circle.</summary>
    private static void Mirror(ReadOnlySpan<float> values, Span<float> mirrored)
    {
        values.CopyTo(mirrored);
        mirrored[1..].Reverse();
    }

    /// <summary>Separates the spectra of the even and the odd samples, and joins them with one more butterfly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<T>(float* packed)
        where T : struct, ILanes<T>
    {
        float* mirrored = _work.Pointer, roots = _roots.Pointer, real = _real.Pointer, imaginary = _imaginary.Pointer;
        T oneHalf = T.Broadcast(0.5f);
        for (nint bin = 0, half = _half; bin < half; bin += T.Count)
        {
            T re = T.Load(packed + bin), im = T.Load(packed + half + bin);
            T mirrorRe = T.Load(mirrored + bin), mirrorIm = T.Load(mirrored + half + bin);
            T rootRe = T.Load(roots + bin), rootIm = T.Load(roots + half + bin);
            T oddRe = im + mirrorIm, oddIm = mirrorRe - re;
            (oneHalf * (re + mirrorRe + (oddRe * rootRe) - (oddIm * rootIm))).Store(real + bin);
            (oneHalf * (im - mirrorIm + (oddRe * rootIm) + (oddIm * rootRe))).Store(imaginary + bin);
        }
    }
}
