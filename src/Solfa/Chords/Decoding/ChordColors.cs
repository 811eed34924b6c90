using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Scores the sevenths and bass notes that each half beat's triad may have. A band mostly plays a chord the same way all through
/// a song, while a singer's notes come and go, so a doubtful seventh is judged by every place where that triad is played.
/// </summary>
internal sealed class ChordColors
{
    private const float NotesFloor = 0.01f;
    private const float ProgressionWeight = 1.5f;
    private const float SongWeight = 20;
    private const float BassVoteWeight = 0.8f;

    // A long recording is judged a few minutes at a time, since it holds several songs.
    private const int MaxSongHalves = 2000;

    private readonly HalfBeats _halves;
    private readonly ChordTriads _triads;
    private readonly int[] _path;
    private readonly Evidence[] _evidence;
    private readonly Pool?[] _pools;
    private readonly int _songs;

    /// <param name="heard">The chord network's frames.</param>
    /// <param name="progression">What songs usually do.</param>
    /// <param name="halves">The steps.</param>
    /// <param name="triads">The answers.</param>
    /// <param name="path">The triad on each step.</param>
    public ChordColors(FrameSeries heard, Progression progression, HalfBeats halves, ChordTriads triads, int[] path)
    {
        (_halves, _triads, _path, _evidence) = (halves, triads, path, new Evidence[path.Length]);
        _songs = 1 + (path.Length / MaxSongHalves);
        _pools = new Pool[_songs * triads.Count];
        float[] values = new float[ChordNetwork.OutputSize], usual = new float[values.Length];
        for (int half = 0; half < path.Length; half++)
        {
            halves.Mean(heard, half, values);
            progression.Chords.Read(half / 2, usual);
            _evidence[half] = Weigh(triads[path[half]], values, usual);
            Pool pool = PoolOf(half) ??= new Pool(new float[triads[path[half]].Count]);
            Simd.AddScaled(pool.Sums, _evidence[half].Notes, 1);
            pool.Count++;
        }
    }

    /// <summary>Writes the log likelihood of every state on a half beat. Those of other triads are ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(int half, ReadOnlySpan<float> namingCosts, Span<float> scores)
    {
        const float RuledOut = -1e4f;
        scores.Fill(RuledOut);
        (Evidence own, Pool pool, List<int> states) = (_evidence[half], PoolOf(half)!, _triads[_path[half]]);
        float songWeight = own.Doubt * own.Doubt * SongWeight;
        for (int member = 0; member < states.Count; member++)
        {
            float notes = (own.Notes[member] + (songWeight * pool.Sums[member] / pool.Count)) / (1 + songWeight);
            scores[states[member]] = _halves.Frames(half) * (notes + VotedBass(half, member) - namingCosts[states[member]]);
        }
    }

    private ref Pool? PoolOf(int half) => ref _pools[((int)((long)half * _songs / _path.Length) * _triads.Count) + _path[half]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Evidence Weigh(List<int> states, float[] heard, float[] usual)
    {
        float doubt = Doubt.Of(_triads.States.HighestProbability(heard)), usualWeight = doubt * ProgressionWeight;
        var evidence = new Evidence(new float[states.Count], new float[states.Count], doubt);
        for (int member = 0; member < states.Count; member++)
        {
            float asHeard = MathF.Log(_triads.States.ProbabilityOf(states[member], heard) + NotesFloor);
            float asUsual = MathF.Log(_triads.States.ProbabilityOf(states[member], usual) + NotesFloor);
            evidence.Notes[member] = (asHeard + (usualWeight * asUsual)) / (1 + usualWeight);
            evidence.Basses[member] = _triads.States.BassScore(states[member], heard);
        }

        return evidence;
    }

    private float VotedBass(int half, int member)
    {
        (float sum, float total) = (_evidence[half].Basses[member], 1);
        foreach (Repeat repeat in _halves.RepeatsOf(half))
        {
            int other = HalfBeats.Like(half, repeat);
            if (_path[other] == _path[half])
            {
                float weight = _evidence[half].Doubt * BassVoteWeight * repeat.Weight;
                (sum, total) = (sum + (weight * _evidence[other].Basses[member]), total + weight);
            }
        }

        return sum / total;
    }

    /// <summary>The log likelihood of the notes, and of the bass, of each state of a half beat's triad.</summary>
    private sealed record Evidence(float[] Notes, float[] Basses, float Doubt);

    private sealed record Pool(float[] Sums)
    {
        public int Count { get; set; }
    }
}
