using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Transitions with a log probability for every pair of states. Not thread-safe.</summary>
/// <param name="states">The number of states.</param>
/// <param name="logProbabilities">By the state moved from, then the state moved to.</param>
internal sealed class TransitionMatrix(int states, float[] logProbabilities) : ITransitions
{
    private readonly float[] _candidates = new float[states];

    public int States => states;

    public void Propagate(ReadOnlySpan<float> previous, Span<float> best)
    {
        best.Fill(float.NegativeInfinity);
        for (int from = 0; from < states; from++)
        {
            TensorPrimitives.Add(logProbabilities.AsSpan(from * states, states), previous[from], _candidates);
            TensorPrimitives.Max(best, _candidates, best);
        }
    }

    public int BestPredecessor(ReadOnlySpan<float> previous, int state)
    {
        for (int from = 0; from < states; from++)
        {
            _candidates[from] = previous[from] + logProbabilities[(from * states) + state];
        }

        return TensorPrimitives.IndexOfMax(_candidates);
    }
}
