using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// The outputs that describe the pitch that a <see cref="SalienceModel"/> hears. A trait's log odds are the frame's own, plus
/// those of each note as far as that note is the likely one.
/// </summary>
internal sealed class TraitLayers(Layer byNote, Layer byFrame)
{
    /// <summary>The channel that says whether a singer makes the pitch.</summary>
    public const int Sung = 0;

    /// <summary>The channel that says whether a note starts.</summary>
    public const int Onset = 1;

    /// <summary>A note that is less likely than this has no say.</summary>
    public const float LeastShare = 1e-3f;

    private const int Count = 2;

    public Layer ByNote { get; } = new Convolution(byNote, Count, Tap.Point) { IsLinear = true };

    public Layer ByFrame { get; } = new Convolution(byFrame, Count, Tap.Point) { IsLinear = true };

    /// <summary>The probability of a trait in a column of the two outputs, given the probabilities of the pitch bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Read(int trait, Tensor byNote, Tensor byFrame, int column, ReadOnlySpan<float> bins)
    {
        float logOdds = byFrame[0, trait, column];
        for (int note = 0; note < byNote.Rows; note++)
        {
            float share = ShareOf(note, bins);
            logOdds += share > LeastShare ? share * byNote[note, trait, column] : 0;
        }

        return LogOdds.ToProbability(logOdds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float ShareOf(int note, ReadOnlySpan<float> bins)
    {
        int first = note * PitchGrid.BinsPerNote;
        return bins[first] + bins[first + 1] + bins[first + 2];
    }
}
