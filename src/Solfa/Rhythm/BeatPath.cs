using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Chooses the frames that are beats, by dynamic programming over pairs of a beat and the period that led to it. Likely frames
/// are rewarded and changes of period charged, so that the beat follows a drifting tempo and carries on through a break.
/// </summary>
internal sealed unsafe class BeatPath
{
    // In frames: from 214 down to 49 beats a minute.
    public const int MinPeriod = 14;
    public const int MaxPeriod = 61;

    // Whole vectors of any width.
    private const int Periods = MaxPeriod - MinPeriod + 1;
    private const int RingFrames = 64;

    // A frame is worth calling a beat above this share of the recording's usual peak.
    private const float BreakEvenShare = 0.25f;
    private const float MinReward = -3;
    private const float TappedTempoWeight = 0.5f;

    // The share by which a period may differ from the last at a cost of 1: in strict time, and in rubato.
    private const float StrictDrift = 0.042f;
    private const float RubatoDrift = 0.15f;
    private const float SuddenChangeCost = 20;

    // A freer path always fits better, so it must do so by this much a beat.
    private const float RubatoCost = 0.25f;

    private readonly int _frames;
    private readonly float[] _driftCosts;
    private readonly float[] _preferenceCosts = new float[Periods];
    private readonly float[] _tempoCosts = new float[Periods];

    // For each period, the score of a beat on the present frame.
    private readonly float[] _scores = new float[Periods];

    // For each period, the best score with which to go on from the present frame, and the period before.
    private readonly float[] _leavingScores = new float[Periods];
    private readonly int[] _leavingPeriods = new int[Periods];

    // Those scores by the frame where they arrive, and those periods by the frame that they left.
    private readonly float[] _arrivingScores = new float[RingFrames * Periods];
    private readonly byte* _previousPeriods;

    private int _lastFrame = -1;
    private int _lastPeriod;
    private float _lastScore = float.NegativeInfinity;

    private BeatPath(float[] rewards, TempoPreference preference, TempoCurve? tapped, float drift, byte* previousPeriods)
    {
        _frames = rewards.Length;
        _previousPeriods = previousPeriods;
        _driftCosts = DriftCosts(drift);
        var bins = new double[Periods];
        for (int period = 0; period < Periods; period++)
        {
            _tempoCosts[period] = _preferenceCosts[period] = (float)preference.CostOfBeat(SecondsOf(period));
            bins[period] = BeatNetwork.TempoBin(SecondsOf(period));
        }

        for (int frame = 0; frame < _frames; frame++)
        {
            if (tapped is not null && frame % TempoCurve.FramesPerStep == 0)
            {
                UpdateTempoCosts(tapped, frame, bins);
            }

            Arrive(frame, rewards[frame]);
            ChooseApproaches();
            Leave(frame);
        }
    }

    /// <param name="probabilities">For each frame, the probability of a beat.</param>
    /// <param name="preference">The tempo to lean towards throughout.</param>
    /// <param name="tapped">The tempo to lean towards at each moment.</param>
    public static List<int> Find(ReadOnlySpan<float> probabilities, TempoPreference preference, TempoCurve? tapped = null)
    {
        float breakEven = BreakEvenShare * UsualPeak(probabilities);
        var rewards = new float[probabilities.Length];
        for (int frame = 0; frame < rewards.Length; frame++)
        {
            rewards[frame] = Math.Max(MinReward, MathF.Log(probabilities[frame] / breakEven));
        }

        // Two hours need 17 MB of this, which the collector would keep while the chords and form need room.
        byte* scratch = (byte*)NativeMemory.Alloc((nuint)rewards.Length, Periods);
        try
        {
            (List<int> strict, float strictScore) = new BeatPath(rewards, preference, tapped, StrictDrift, scratch).Trace();
            (List<int> free, float freeScore) = new BeatPath(rewards, preference, tapped, RubatoDrift, scratch).Trace();
            return freeScore - strictScore > RubatoCost * free.Count ? free : strict;
        }
        finally
        {
            NativeMemory.Free(scratch);
        }
    }

    private static double SecondsOf(int period) => (MinPeriod + period) * BeatFeatures.HopSeconds;

    /// <summary>The cost of going from each period to each other.</summary>
    private static float[] DriftCosts(float drift)
    {
        // A steady tempo that is no whole number of frames changes by one all the time.
        const float RoundingFrames = 0.7f;
        var costs = new float[Periods * Periods];
        for (int index = 0; index < costs.Length; index++)
        {
            (int from, int to) = Math.DivRem(index, Periods);
            float drifts = Math.Max(0, Math.Abs(to - from) - RoundingFrames) / (MinPeriod + ((from + to) / 2f)) / drift;
            costs[index] = Math.Min(SuddenChangeCost, drifts * MathF.Sqrt(drifts));
        }

        return costs;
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
    private void UpdateTempoCosts(TempoCurve tapped, int frame, double[] bins)
    {
        for (int period = 0; period < Periods; period++)
        {
            _tempoCosts[period] =
                _preferenceCosts[period]
                    - (TappedTempoWeight * (float)SecondsOf(period) * tapped.LogProbability(frame, bins[period]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(int frame, float reward)
    {
        for (int period = 0; period < Periods; period += Vector<float>.Count)
        {
            var arriving = new Vector<float>(_arrivingScores, (frame % RingFrames * Periods) + period);
            (arriving + new Vector<float>(reward) - new Vector<float>(_tempoCosts, period)).CopyTo(_scores, period);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseApproaches()
    {
        float hopeless = Simd.Max(_scores) - SuddenChangeCost;
        Array.Fill(_leavingScores, float.NegativeInfinity);
        for (int from = 0; from < Periods; from++)
        {
            for (int to = 0; to < Periods && _scores[from] >= hopeless; to += Vector<float>.Count)
            {
                Vector<float> best = new(_leavingScores, to);
                Vector<float> scores = new Vector<float>(_scores[from]) - new Vector<float>(_driftCosts, (from * Periods) + to);
                Vector.ConditionalSelect(
                    Vector.GreaterThan(scores, best), new Vector<int>(from), new Vector<int>(_leavingPeriods, to))
                    .CopyTo(_leavingPeriods, to);
                Vector.MaxNative(scores, best).CopyTo(_leavingScores, to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int frame)
    {
        for (int period = 0; period < Periods; period++)
        {
            int next = frame + MinPeriod + period;
            _arrivingScores[(next % RingFrames * Periods) + period] = _leavingScores[period];
            _previousPeriods[(frame * Periods) + period] = (byte)_leavingPeriods[period];
            if (next >= _frames && _scores[period] > _lastScore)
            {
                (_lastFrame, _lastPeriod, _lastScore) = (frame, period, _scores[period]);
            }
        }
    }

    private (List<int> Frames, float Score) Trace()
    {
        List<int> frames = [];
        for (int frame = _lastFrame, period = _lastPeriod; frame >= 0;)
        {
            frames.Add(frame);
            frame -= MinPeriod + period;
            period = frame < 0 ? 0 : _previousPeriods[(frame * Periods) + period];
        }

        frames.Reverse();
        return (frames, _lastScore);
    }
}
