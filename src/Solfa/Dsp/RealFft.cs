using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>The unscaled FFT of real samples, by a complex FFT of half the size. It does not allocate. Not thread-safe.</summary>
internal sealed unsafe class RealFft
{
    public const int MinSize = 2 * ComplexFft.MinSize;

    private readonly int _half;
    private readonly ComplexFft _complex;
    private readonly AlignedBuffer _roots;
    private readonly AlignedBuffer _padded;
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
        _padded = new AlignedBuffer(size);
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

    /// <summary>Transforms the samples, padded with zeros, into <see cref="Real"/> and <see cref="Imaginary"/>.</summary>
    public void Forward(ReadOnlySpan<float> samples)
    {
        if (samples.Length != Size)
        {
            samples.CopyTo(_padded.Span);
            _padded.Span[samples.Length..].Clear();
            samples = _padded.Span;
        }

        if (WideLanes.IsSupported)
        {
            Forward<WideLanes>(samples);
        }
        else
        {
            Forward<PortableLanes>(samples);
        }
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

    /// <summary>Turns <see cref="Real"/> and <see cref="Imaginary"/> back into <see cref="Size"/> samples.</summary>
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
    private void Forward<T>(ReadOnlySpan<float> samples)
        where T : struct, ILanes<T>
    {
        // The even samples become the real parts, and the odd ones the imaginary parts.
        fixed (float* pairs = samples, split = _complex.Input)
        {
            for (nint index = 0, half = _half; index < half; index += T.Count)
            {
                T.Deinterleave(T.Load(pairs + (2 * index)), T.Load(pairs + (2 * index) + T.Count), out T evens, out T odds);
                evens.Store(split + index);
                odds.Store(split + half + index);
            }
        }

        fixed (float* packed = _complex.Transform())
        {
            Unpack<T>(packed);
        }
    }

    /// <summary>Separates the spectra of the even and the odd samples, and joins them with one more butterfly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<T>(float* packed)
        where T : struct, ILanes<T>
    {
        float* roots = _roots.Pointer, real = _real.Pointer, imaginary = _imaginary.Pointer;
        nint half = _half;
        T oneHalf = T.Broadcast(0.5f);
        for (nint bin = 0; bin < half; bin += T.Count)
        {
            float* mirror = packed + half - bin - (T.Count - 1);
            T re = T.Load(packed + bin), im = T.Load(packed + half + bin);
            T mirrorRe = T.Reverse(T.Load(mirror)), mirrorIm = T.Reverse(T.Load(mirror + half));
            T rootRe = T.Load(roots + bin), rootIm = T.Load(roots + half + bin);
            T oddRe = im + mirrorIm, oddIm = mirrorRe - re;
            (oneHalf * (re + mirrorRe + (oddRe * rootRe) - (oddIm * rootIm))).Store(real + bin);
            (oneHalf * (im - mirrorIm + (oddRe * rootIm) + (oddIm * rootRe))).Store(imaginary + bin);
        }

        // The first point is its own mirror image, which the loop cannot know.
        (real[0], real[half]) = (packed[0] + packed[half], packed[0] - packed[half]);
        (imaginary[0], imaginary[half]) = (0, 0);
    }
}
