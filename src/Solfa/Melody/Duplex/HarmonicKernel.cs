using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Slides the spectral branch's one 5 × 160 kernel over a patch of 7 × 250, with zeros beyond its edges. The general network
/// kernel works on four channels at a time, and would waste three here. Not thread-safe.
/// </summary>
internal sealed class HarmonicKernel(DuplexNetwork network)
{
    public const int Frames = 5;
    public const int Bins = 160;
    public const int Harmonics = 9;
    public const int PatchFrames = 7;
    public const int PatchSize = PatchFrames * DuplexFeatures.Bins;

    // Like Bins, a multiple of four registers of any width that Vector<T> has by default.
    private const int PaddedBins = 256;
    private const int LineLength = PaddedBins + Bins;
    private const int FundamentalBin = 4;

    private readonly float[] _patch = new float[PatchFrames * LineLength];
    private readonly float[] _sums = new float[PaddedBins];

    /// <summary>Where a harmonic, from 1, lies along the kernel.</summary>
    public static double BinOf(int harmonic) => FundamentalBin + (DuplexFeatures.BinsPerOctave * Math.Log2(harmonic));

    /// <summary>The starting value: Gaussian ridges at the first nine harmonics, with a norm of 1.</summary>
    public static float[] Template()
    {
        static double Bell(double distance) => Math.Exp(-distance * distance / 2);
        float[] weights =
        [
            .. from frame in Enumerable.Range(0, Frames)
               from bin in Enumerable.Range(0, Bins)
               select (float)(Bell(frame - (Frames / 2)) * Enumerable.Range(1, Harmonics).Sum(harmonic =>
                   Bell((bin - BinOf(harmonic)) / Math.Max(0.7, 2 / Math.Sqrt(harmonic))))),
        ];
        TensorPrimitives.Divide(weights, TensorPrimitives.Norm(weights), weights);
        return weights;
    }

    /// <summary>Takes the standardised patch round one of a run of frames, repeating the first and last where it must.</summary>
    public void LoadPatch(ReadOnlySpan<float> frames, int center)
    {
        for (int row = 0, last = (frames.Length / DuplexFeatures.Size) - 1; row < PatchFrames; row++)
        {
            int frame = Math.Clamp(center + row - (PatchFrames / 2), 0, last);
            Span<float> line = _patch.AsSpan((row * LineLength) + (Bins / 2), DuplexFeatures.Bins);
            TensorPrimitives.Subtract(frames.Slice(frame * DuplexFeatures.Size, DuplexFeatures.Bins), network.BinMeans, line);
            TensorPrimitives.Multiply(line, network.BinScales, line);
        }
    }

    /// <summary>Writes the kernel's <see cref="PatchSize"/> responses to the patch.</summary>
    public void Apply(Span<float> responses)
    {
        for (int row = 0; row < PatchFrames; row++)
        {
            Array.Clear(_sums);
            for (int tap = 0; tap < Frames; tap++)
            {
                Correlate(row, tap, network.Kernel.Weights.AsSpan(tap * Bins, Bins), _sums);
            }

            _sums.AsSpan(0, DuplexFeatures.Bins).CopyTo(responses[(row * DuplexFeatures.Bins)..]);
        }
    }

    /// <summary>Adds to the gradient of the weights, given that of the responses to the patch.</summary>
    public void AddGradient(ReadOnlySpan<float> ofResponses, Span<float> ofWeights)
    {
        for (int row = 0; row < PatchFrames; row++)
        {
            for (int tap = 0; tap < Frames; tap++)
            {
                Correlate(
                    row,
                    tap,
                    ofResponses.Slice(row * DuplexFeatures.Bins, DuplexFeatures.Bins),
                    ofWeights.Slice(tap * Bins, Bins));
            }
        }
    }

    /// <summary>
    /// sums[i] += Σ factors[k] × line[i + k], on the line that a tap of the kernel reads for a row, if there is one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correlate(int row, int tap, ReadOnlySpan<float> factors, Span<float> sums)
    {
        int read = row + tap - (Frames / 2), lanes = Vector<float>.Count;
        for (int start = 0; read is >= 0 and < PatchFrames && start < sums.Length; start += 4 * lanes)
        {
            ref float line = ref _patch[(read * LineLength) + start];
            Span<float> block = sums.Slice(start, 4 * lanes);
            Vector<float> a = new(block), b = new(block[lanes..]), c = new(block[(2 * lanes)..]), d = new(block[(3 * lanes)..]);
            foreach (float factor in factors)
            {
                var scale = new Vector<float>(factor);
                a = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref line), a);
                b = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref line, (nuint)lanes), b);
                c = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref line, (nuint)(2 * lanes)), c);
                d = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref line, (nuint)(3 * lanes)), d);
                line = ref Unsafe.Add(ref line, 1);
            }

            a.CopyTo(block);
            b.CopyTo(block[lanes..]);
            c.CopyTo(block[(2 * lanes)..]);
            d.CopyTo(block[(3 * lanes)..]);
        }
    }
}
