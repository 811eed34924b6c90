using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Chooses the frames that are beats, by dynamic programming over pairs of a beat and the period that led to it. Likely frames
/// are rewarded and changes of period charged, so that the beat follows a drifting tempo and carries on through a break.
/// </summary>
internal sealed class BeatPath
{
    // In frames: from 214 down to 52 beats a minute.
    public const int MinPeriod = 14;
    public const int MaxPeriod = 58;

    private const int Periods = MaxPeriod - MinPeriod + 1;

    // Periods are worked on in whole vectors, of any width.
    private const int PaddedPeriods = 48;
    private const int RingFrames = 64;

    // A frame is worth calling a beat above this share of the recording's usual peak.
    private const float BreakEvenShare = 0.25f;
    private const float MinReward = -1.5f;
    private const int MaxDrift = 3;
    private const float SuddenChangeCost = 20;

    // By frames of change. A steady tempo that is no whole number of frames changes by one all the time.
    private static readonly float[] DriftCosts = [0, 0.15f, 1.2f, 3];

    private readonly int _frames;
    private readonly float[] _tempoCosts = new float[PaddedPeriods];

    // For each period, the score of a beat on the present frame. The margins let a vector reach past either end.
    private readonly float[] _scores = new float[MaxDrift + PaddedPeriods + MaxDrift];

    // For each period, the best score with which to go on from the present frame, and the period before.
    private readonly float[] _leavingScores = new float[PaddedPeriods];
    private readonly int[] _leavingPeriods = new int[PaddedPeriods];

    // Those scores by the frame where they arrive, and those periods by the frame that they left.
    private readonly float[] _arrivingScores = new float[RingFrames * PaddedPeriods];
    private readonly byte[] _previousPeriods;

    private int _lastFrame = -1;
    private int _lastPeriod;
    private float _lastScore = float.NegativeInfinity;

    private BeatPath(int frames, TempoPreference preference)
    {
        _frames = frames;
        _previousPeriods = new byte[frames * Periods];
        Array.Fill(_scores, float.NegativeInfinity);
        for (int period = 0; period < PaddedPeriods; period++)
        {
            double seconds = (MinPeriod + period) * BeatFeatures.HopSeconds;
            _tempoCosts[period] = period < Periods ? (float)preference.CostOfBeat(seconds) : float.PositiveInfinity;
        }
    }

    /// <param name="probabilities">For each frame, the probability of a beat.</param>
    /// <param name="preference">The tempo to lean towards.</param>
    public static List<int> Find(ReadOnlySpan<float> probabilities, TempoPreference preference)
    {
        float breakEven = BreakEvenShare * UsualPeak(probabilities);
        var path = new BeatPath(probabilities.Length, preference);
        for (int frame = 0; frame < probabilities.Length; frame++)
        {
            path.Arrive(frame, Math.Max(MinReward, MathF.Log(probabilities[frame] / breakEven)));
            path.ChooseApproaches();
            path.Leave(frame);
        }

        return path.Trace();
    }

    /// <summary>
    /// The highest probability in a stretch that must hold a beat, averaged so that stretches without one hardly count.
    /// </summary>
    private static float UsualPeak(ReadOnlySpan<float> probabilities)
    {
        float sum = 1e-6f, sumOfSquares = 1e-7f;
        for (int start = 0; start < probabilities.Length; start += MaxPeriod)
        {
            float peak = Simd.Max(probabilities[start..Math.Min(probabilities.Length, start + MaxPeriod)]);
            sum += peak;
            sumOfSquares += peak * peak;
        }

        return sumOfSquares / sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(int frame, float reward)
    {
        for (int period = 0; period < PaddedPeriods; period += Vector<float>.Count)
        {
            var arriving = new Vector<float>(_arrivingScores, (frame % RingFrames * PaddedPeriods) + period);
            (arriving + new Vector<float>(reward) - new Vector<float>(_tempoCosts, period)).CopyTo(_scores, MaxDrift + period);
        }
    }

    /// <summary>
    /// Each next period is reached by a drift from a neighbouring one, or by a sudden change from the best of all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseApproaches()
    {
        float leadingScore = Simd.Max(_scores);
        int leader = 0;
        while (_scores[MaxDrift + leader] < leadingScore)
        {
            leader++;
        }

        for (int period = 0; period < PaddedPeriods; period += Vector<float>.Count)
        {
            var best = new Vector<float>(leadingScore - SuddenChangeCost);
            var previous = new Vector<int>(leader);
            for (int drift = -MaxDrift; drift <= MaxDrift; drift++)
            {
                var scores = new Vector<float>(_scores, MaxDrift + period + drift);
                scores -= new Vector<float>(DriftCosts[Math.Abs(drift)]);
                Vector<int> neighbors = Vector<int>.Indices + new Vector<int>(period + drift);
                previous = Vector.ConditionalSelect(Vector.GreaterThan(scores, best), neighbors, previous);
                best = Vector.MaxNative(scores, best);
            }

            best.CopyTo(_leavingScores, period);
            previous.CopyTo(_leavingPeriods, period);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int frame)
    {
        for (int period = 0; period < Periods; period++)
        {
            int next = frame + MinPeriod + period;
            _arrivingScores[(next % RingFrames * PaddedPeriods) + period] = _leavingScores[period];
            _previousPeriods[(frame * Periods) + period] = (byte)_leavingPeriods[period];
            if (next >= _frames && _scores[MaxDrift + period] > _lastScore)
            {
                (_lastFrame, _lastPeriod, _lastScore) = (frame, period, _scores[MaxDrift + period]);
            }
        }
    }

    private List<int> Trace()
    {
        List<int> frames = [];
        for (int frame = _lastFrame, period = _lastPeriod; frame >= 0;)
        {
            frames.Add(frame);
            frame -= MinPeriod + period;
            period = frame < 0 ? 0 : _previousPeriods[(frame * Periods) + period];
        }

        frames.Reverse();
        return frames;
    }
}
