using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Transitions where staying is free and every change costs the same, so that a step takes linear time.</summary>
internal sealed class StickyTransitions(int states, float changeCost) : ITransitions
{
    public int States => states;

    public void Propagate(ReadOnlySpan<float> previous, Span<float> best) =>
        TensorPrimitives.Max(previous, TensorPrimitives.Max(previous) - changeCost, best);

    public int BestPredecessor(ReadOnlySpan<float> previous, int state) =>
        previous[state] >= TensorPrimitives.Max(previous) - changeCost ? state : TensorPrimitives.IndexOfMax(previous);
}
