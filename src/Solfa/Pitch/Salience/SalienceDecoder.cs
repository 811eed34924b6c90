using System.Numerics.Tensors;

namespace Solfa;

/// <summary>How firmly a pitch line is held together, in natural-log units.</summary>
/// <param name="GlideCost">The cost of moving a third of a semitone in one frame.</param>
/// <param name="LeapCost">The cost of moving anywhere.</param>
/// <param name="LagFrames">The fewest later frames that a decision waits for.</param>
internal sealed record Smoothing(float GlideCost, float LeapCost, int LagFrames)
{
    /// <summary>Every frame takes its own likeliest pitch.</summary>
    public static Smoothing None { get; } = new(0, 0, LagFrames: 1);
}

/// <summary>Turns a <see cref="SalienceModel"/>'s scores into one pitch a frame, along the likeliest path.</summary>
internal sealed class SalienceDecoder
{
    // A frame that is surely unpitched still counts a little, so that the guess there follows the sound.
    private const float LeastWeight = 0.1f;
    private const int PeakRadiusBins = 2;

    // Keeps the softmax clear of denormal numbers.
    private const float LowestLogRatio = -40;

    private readonly PitchGrid _grid;
    private readonly Action<Pitch, float> _onPitch;
    private readonly Viterbi _viterbi;
    private readonly float[] _probabilities;
    private readonly float[] _voicedOdds;
    private long _written;
    private long _decided;

    /// <param name="grid">The pitches that are scored.</param>
    /// <param name="smoothing">The path's costs and delay.</param>
    /// <param name="onPitch">Takes each frame's pitch, and the probability that it sounds rather than none.</param>
    public SalienceDecoder(PitchGrid grid, Smoothing smoothing, Action<Pitch, float> onPitch)
    {
        (_grid, _onPitch) = (grid, onPitch);
        _viterbi = new Viterbi(new PitchTransitions(grid.Bins, smoothing.GlideCost, smoothing.LeapCost), smoothing.LagFrames, OnBin);
        _voicedOdds = new float[MaxPendingFrames];
        _probabilities = new float[MaxPendingFrames * grid.Bins];
    }

    public int MaxPendingFrames => _viterbi.MaxPendingFrames;

    /// <summary>Writes the softmax of the scores, shifts the scores to a peak of 0, and gives their former log-sum-exp.</summary>
    public static float Softmax(Span<float> scores, Span<float> probabilities)
    {
        float peak = TensorPrimitives.Max<float>(scores);
        TensorPrimitives.Subtract(scores, peak, scores);
        TensorPrimitives.Max(scores, LowestLogRatio, scores);
        TensorPrimitives.Exp(scores, probabilities);
        float sum = TensorPrimitives.Sum<float>(probabilities);
        TensorPrimitives.Multiply(probabilities, 1 / sum, probabilities);
        return peak + MathF.Log(sum);
    }

    /// <summary>Takes the next frame's outputs. The scores are overwritten.</summary>
    public void Write(Span<float> scores, float voicing)
    {
        int slot = (int)(_written++ % MaxPendingFrames);
        float logOdds = Softmax(scores, _probabilities.AsSpan(slot * _grid.Bins, _grid.Bins)) + voicing;
        float odds = _voicedOdds[slot] = MathF.Exp(Math.Min(logOdds, -LowestLogRatio));
        TensorPrimitives.Multiply(scores, Math.Max(LeastWeight, odds / (1 + odds)), scores);
        _viterbi.Write(scores);
    }

    public void Flush() => _viterbi.Flush();

    private void OnBin(int chosen)
    {
        int slot = (int)(_decided++ % MaxPendingFrames);
        double mass = 0, moment = 0;
        for (int bin = Math.Max(0, chosen - PeakRadiusBins); bin <= Math.Min(_grid.Bins - 1, chosen + PeakRadiusBins); bin++)
        {
            float probability = _probabilities[(slot * _grid.Bins) + bin];
            mass += probability;
            moment += probability * bin;
        }

        // Only the probability near the chosen pitch speaks for it: a wrong pitch is no better than none.
        double odds = _voicedOdds[slot] * mass;
        _onPitch(_grid.PitchAt(moment / mass), (float)(odds / (1 + odds)));
    }
}
