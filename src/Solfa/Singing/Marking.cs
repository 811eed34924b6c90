namespace Solfa;

/// <summary>One way to mark a take.</summary>
/// <param name="Notes">The verdict on each written note.</param>
/// <param name="IsReached">For each, whether the take got there.</param>
/// <param name="Accuracy">The overall mark.</param>
/// <param name="Semitones">How far above the score the take is.</param>
internal sealed record Marking(SungNote[] Notes, bool[] IsReached, double Accuracy, double Semitones)
{
    public double TempoRatio { get; init; } = 1;

    /// <summary>Remarks on where the take leaves the order of the score.</summary>
    public Advice[] Detours { get; init; } = [];
}
