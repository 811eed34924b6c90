using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Chooses the frames that are beats, by dynamic programming over pairs of a beat and the period that led to it. Likely frames
/// are rewarded and changes of period charged, so that the beat follows a drifting tempo and carries on through a break.
/// </summary>
internal static class BeatPath
{
    // In frames: from 214 down to 52 beats a minute.
    private const int MinPeriod = 14;
    private const int MaxPeriod = 58;
    private const int Periods = MaxPeriod - MinPeriod + 1;
    private const int RingFrames = MaxPeriod + 1;

    // A frame is worth calling a beat above this share of the recording's usual peak.
    private const float BreakEvenShare = 0.25f;
    private const float MinReward = -1.5f;
    private const float SuddenChangeCost = 20;
    private const double PreferredSeconds = 0.54;
    private const double CostPerSecondAnOctaveOff = 0.6;
    private const byte NoPrevious = byte.MaxValue;

    // By frames of change. A steady tempo that is no whole number of frames changes by one all the time.
    private static readonly float[] DriftCosts = [0, 0.15f, 1.2f, 3];

    // Where the music would bear half or double the tempo, listeners tap the one nearer to two beats a second.
    private static readonly float[] TempoCosts =
    [
        .. from frames in Enumerable.Range(MinPeriod, Periods)
           let seconds = frames * BeatFeatures.HopSeconds
           select (float)(CostPerSecondAnOctaveOff * seconds * Math.Pow(Math.Log2(seconds / PreferredSeconds), 2)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Find(ReadOnlySpan<float> probabilities)
    {
        float breakEven = BreakEvenShare * UsualPeak(probabilities);
        var scores = new float[RingFrames * Periods];
        var leaders = new int[RingFrames];
        var previousPeriods = new byte[probabilities.Length * Periods];
        (int Frame, int Period, float Score) end = (-1, 0, float.MinValue);
        for (int frame = 0; frame < probabilities.Length; frame++)
        {
            float reward = Math.Max(MinReward, MathF.Log(probabilities[frame] / breakEven));
            Span<float> here = scores.AsSpan(frame % RingFrames * Periods, Periods);
            for (int period = 0; period < Periods; period++)
            {
                int before = frame - MinPeriod - period;
                (float score, int previous) = before < 0
                    ? (0, NoPrevious)
                    : BestApproach(scores.AsSpan(before % RingFrames * Periods, Periods), leaders[before % RingFrames], period);
                here[period] = score + reward - TempoCosts[period];
                previousPeriods[(frame * Periods) + period] = (byte)previous;
                if (frame + MinPeriod + period >= probabilities.Length && here[period] > end.Score)
                {
                    end = (frame, period, here[period]);
                }
            }

            leaders[frame % RingFrames] = TensorPrimitives.IndexOfMax(here);
        }

        return Trace(previousPeriods, end.Frame, end.Period);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Score, int Period) BestApproach(ReadOnlySpan<float> scores, int leader, int period)
    {
        ReadOnlySpan<float> costs = DriftCosts;
        (float best, int bestPeriod) = (scores[leader] - SuddenChangeCost, leader);
        for (int other = Math.Max(0, period + 1 - costs.Length); other < Math.Min(Periods, period + costs.Length); other++)
        {
            float score = scores[other] - costs[Math.Abs(other - period)];
            if (score > best)
            {
                (best, bestPeriod) = (score, other);
            }
        }

        return (best, bestPeriod);
    }

    private static List<int> Trace(byte[] previousPeriods, int frame, int period)
    {
        List<int> frames = [];
        while (frame >= 0)
        {
            frames.Add(frame);
            (frame, period) = (frame - MinPeriod - period, previousPeriods[(frame * Periods) + period]);
        }

        frames.Reverse();
        return frames;
    }

    /// <summary>
    /// The highest probability in a stretch that must hold a beat, averaged so that stretches without one hardly count.
    /// </summary>
    private static float UsualPeak(ReadOnlySpan<float> probabilities)
    {
        float sum = 1e-6f, sumOfSquares = 1e-7f;
        for (int start = 0; start < probabilities.Length; start += MaxPeriod)
        {
            float peak = TensorPrimitives.Max(probabilities[start..Math.Min(probabilities.Length, start + MaxPeriod)]);
            (sum, sumOfSquares) = (sum + peak, sumOfSquares + (peak * peak));
        }

        return sumOfSquares / sum;
    }
}
