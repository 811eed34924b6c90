using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// The unscaled FFT of sixteen real signals at once. Each signal keeps to one SIMD lane, so nothing is ever shuffled, and a
/// transform costs a third of <see cref="RealFft"/>'s. Samples and bins are rows of <see cref="Width"/> floats. Not thread-safe.
/// </summary>
internal sealed unsafe class BatchFft
{
    public const int Width = 16;
    public const int Size = 2048;
    public const int Bins = Points + 1;

    // Two samples in a row are read as one complex point, and 1,024 points take five passes of radix 4.
    private const int Points = Size / 2;
    private const int PointFloats = 2 * Width;

    private readonly AlignedBuffer _signals = new(Size * Width);
    private readonly Vector2[] _roots = new Vector2[Size];

    // The passes work in place, which leaves each bin at its number with the base-4 digits reversed.
    private readonly int[] _offsetOfBin = new int[Bins];

    public BatchFft()
    {
        for (int index = 0; index < Size; index++)
        {
            _roots[index] = ComplexFft.RootOfUnity(index, Size);
        }

        for (int bin = 1; bin < Points; bin++)
        {
            _offsetOfBin[bin] = (_offsetOfBin[bin / 4] / 4) + (bin % 4 * (Points / 4) * PointFloats);
        }
    }

    /// <summary>Where the signals go before a transform, which destroys them.</summary>
    public AlignedBuffer Signals => _signals;

    /// <summary>Gives the bins' magnitudes, to four digits.</summary>
    public void Magnitudes<T>(AlignedBuffer bins)
        where T : struct, ILanes<T> => Transform<T>(bins, keepsRealPart: false);

    public void RealParts<T>(AlignedBuffer bins)
        where T : struct, ILanes<T> => Transform<T>(bins, keepsRealPart: true);

    private void Transform<T>(AlignedBuffer bins, bool keepsRealPart)
        where T : struct, ILanes<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bins.Length, Bins * Width);
        Pass<T>(_signals.Pointer, Points, Points);

        // A quarter fits the first-level cache, and is finished before the next is begun.
        for (int first = 0; first < Points; first += Points / 4)
        {
            for (int length = Points / 4; length > 1; length /= 4)
            {
                Pass<T>(_signals.Pointer + (first * PointFloats), Points / 4, length);
            }
        }

        Unpack<T>(bins.Pointer, keepsRealPart);
    }

    /// <summary>Splits every transform of some length among the points into four of a quarter of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass<T>(float* points, int count, int length)
        where T : struct, ILanes<T>
    {
        nint quarter = length / 4 * PointFloats;
        float* end = points + (count * PointFloats);
        for (int place = 0, rootStep = Size / length; place < length / 4; place++)
        {
            Vector2 w1 = _roots[place * rootStep], w2 = _roots[2 * place * rootStep], w3 = _roots[3 * place * rootStep];
            T re1 = T.Broadcast(w1.X), re2 = T.Broadcast(w2.X), re3 = T.Broadcast(w3.X);
            T im1 = T.Broadcast(w1.Y), im2 = T.Broadcast(w2.Y), im3 = T.Broadcast(w3.Y);
            for (float* point = points + (place * PointFloats); point < end; point += 4 * quarter)
            {
                for (int lane = 0; lane < Width; lane += T.Count)
                {
                    float* a = point + lane, b = a + quarter, c = b + quarter, d = c + quarter;
                    T aRe = T.Load(a), bRe = T.Load(b), cRe = T.Load(c), dRe = T.Load(d);
                    T aIm = T.Load(a + Width), bIm = T.Load(b + Width), cIm = T.Load(c + Width), dIm = T.Load(d + Width);
                    T evenSumRe = aRe + cRe, evenSumIm = aIm + cIm, evenGapRe = aRe - cRe, evenGapIm = aIm - cIm;
                    T oddSumRe = bRe + dRe, oddSumIm = bIm + dIm, oddGapRe = bRe - dRe, oddGapIm = bIm - dIm;
                    (evenSumRe + oddSumRe).Store(a);
                    (evenSumIm + oddSumIm).Store(a + Width);
                    ComplexFft.StoreProduct(evenGapRe + oddGapIm, evenGapIm - oddGapRe, re1, im1, b, Width);
                    ComplexFft.StoreProduct(evenSumRe - oddSumRe, evenSumIm - oddSumIm, re2, im2, c, Width);
                    ComplexFft.StoreProduct(evenGapRe - oddGapIm, evenGapIm + oddGapRe, re3, im3, d, Width);
                }
            }
        }
    }

    /// <summary>
    /// Separates the spectra of the even and the odd samples, and joins them. Each bin comes with its mirror image.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<T>(float* bins, bool keepsRealPart)
        where T : struct, ILanes<T>
    {
        float* points = _signals.Pointer;
        T half = T.Broadcast(0.5f);
        for (int bin = 0; bin <= Points / 2; bin++)
        {
            T rootRe = T.Broadcast(_roots[bin].X), rootIm = T.Broadcast(_roots[bin].Y);
            for (int lane = 0; lane < Width; lane += T.Count)
            {
                float* point = points + _offsetOfBin[bin] + lane, mirror = points + _offsetOfBin[Points - bin] + lane;
                T re = T.Load(point), im = T.Load(point + Width), mirrorRe = T.Load(mirror), mirrorIm = T.Load(mirror + Width);
                T evenRe = re + mirrorRe, evenIm = im - mirrorIm, oddRe = im + mirrorIm, oddIm = mirrorRe - re;
                T turnedRe = (oddRe * rootRe) - (oddIm * rootIm), turnedIm = T.MultiplyAdd(oddRe, rootIm, oddIm * rootRe);
                T low = evenRe + turnedRe, high = evenRe - turnedRe;
                if (!keepsRealPart)
                {
                    T lowIm = turnedIm + evenIm, highIm = turnedIm - evenIm;
                    low = T.SqrtEstimate(T.MultiplyAdd(low, low, lowIm * lowIm));
                    high = T.SqrtEstimate(T.MultiplyAdd(high, high, highIm * highIm));
                }

                (half * low).Store(bins + (bin * Width) + lane);
                (half * high).Store(bins + ((Points - bin) * Width) + lane);
            }
        }
    }
}
