using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Transitions where staying is free and every change costs the same, so that a step takes linear time.</summary>
internal sealed class StickyTransitions(int states, float changeCost) : ITransitions
{
    public int States => states;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propagate(ReadOnlySpan<float> previous, Span<float> best)
    {
        float byChange = Simd.Max(previous) - changeCost;
        for (int state = 0; state < previous.Length; state++)
        {
            best[state] = float.MaxNative(previous[state], byChange);
        }
    }

    public int BestPredecessor(ReadOnlySpan<float> previous, int state) =>
        previous[state] >= Simd.Max(previous) - changeCost ? state : Simd.IndexOfMax(previous);
}
