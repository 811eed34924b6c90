using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Turns a <see cref="SalienceModel"/>'s scores into one pitch a frame, along the likeliest path.</summary>
internal sealed class SalienceDecoder
{
    /// <summary>
    /// No bin counts as less likely than this beside the best, which keeps exponentials clear of denormal numbers.
    /// </summary>
    public const float LowestLogRatio = -40;

    // A frame that is surely unpitched still counts a little, so that the guess there follows the sound.
    private const float LeastWeight = 0.1f;
    private const int PeakRadiusBins = 2;

    private readonly PitchGrid _grid;
    private readonly Action<Pitch, float> _onPitch;
    private readonly Viterbi _viterbi;

    // Padded to whole registers with bins that are out of the question.
    private readonly float[] _scores;

    // For each undecided frame: its bins' odds against silence, divided by a factor that keeps the largest at 1.
    private readonly float[] _relativeOdds;
    private readonly double[] _factors;
    private long _written;
    private long _decided;

    /// <param name="grid">The pitches that are scored.</param>
    /// <param name="smoothing">The path's costs and delay.</param>
    /// <param name="onPitch">Takes each frame's pitch, and the probability that it sounds rather than none.</param>
    public SalienceDecoder(PitchGrid grid, Smoothing smoothing, Action<Pitch, float> onPitch)
    {
        (_grid, _onPitch) = (grid, onPitch);
        var transitions = new PitchTransitions(grid.Bins, smoothing.GlideCost, smoothing.LeapCost);
        _viterbi = new Viterbi(transitions, smoothing.LagFrames, Place);
        _scores = new float[(grid.Bins + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count];
        _relativeOdds = new float[MaxPendingFrames * _scores.Length];
        _factors = new double[MaxPendingFrames];
    }

    public int MaxPendingFrames => _viterbi.MaxPendingFrames;

    /// <summary>Takes the next frame's outputs: a column of scores, and the value that says whether any pitch sounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Tensor scores, int column, float voicing)
    {
        int slot = (int)(_written++ % MaxPendingFrames);
        Span<float> logRatios = _scores.AsSpan(0, _grid.Bins), odds = OddsOf(slot);
        scores.ReadColumn(column, logRatios);
        foreach (ref float padding in _scores.AsSpan(_grid.Bins))
        {
            padding = float.MinValue;
        }

        float peak = Simd.Max(logRatios);
        Vector<float> sums = Vector<float>.Zero;
        for (int bin = 0; bin < _scores.Length; bin += Vector<float>.Count)
        {
            Vector<float> logRatio = new Vector<float>(_scores, bin) - new Vector<float>(peak);
            logRatio = Vector.MaxNative(logRatio, new Vector<float>(LowestLogRatio));
            Vector<float> ratio = Simd.Exp(logRatio);
            logRatio.CopyTo(_scores, bin);
            ratio.CopyTo(odds[bin..]);
            sums += ratio;
        }

        _factors[slot] = Math.Exp(Math.Min(peak + voicing, -LowestLogRatio));
        double voicedOdds = _factors[slot] * Vector.Sum(sums);
        _viterbi.Write(logRatios, weight: Math.Max(LeastWeight, (float)(voicedOdds / (1 + voicedOdds))));
    }

    public void Flush() => _viterbi.Flush();

    /// <summary>Places the pitch of the next decided frame between the bins round the chosen one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int chosen)
    {
        int slot = (int)(_decided++ % MaxPendingFrames);
        ReadOnlySpan<float> odds = OddsOf(slot);
        double mass = 0, moment = 0;
        for (int bin = Math.Max(0, chosen - PeakRadiusBins); bin <= Math.Min(_grid.Bins - 1, chosen + PeakRadiusBins); bin++)
        {
            mass += odds[bin];
            moment += (double)odds[bin] * bin;
        }

        // Only the odds near the chosen pitch speak for it: a wrong pitch is no better than none.
        double nearOdds = _factors[slot] * mass;
        _onPitch(_grid.PitchAt(moment / mass), (float)(nearOdds / (1 + nearOdds)));
    }

    private Span<float> OddsOf(int slot) => _relativeOdds.AsSpan(slot * _scores.Length, _scores.Length);
}
