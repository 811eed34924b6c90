using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>How a hidden Markov model moves between its states, in log probabilities.</summary>
internal interface ITransitions
{
    int States { get; }

    /// <summary>For every state, the best score with which any of the previous states can move to it.</summary>
    void Propagate(ReadOnlySpan<float> previous, Span<float> best);

    /// <summary>The previous state that gives one state its best score.</summary>
    int BestPredecessor(ReadOnlySpan<float> previous, int state);
}

/// <summary>
/// Finds the likeliest path of states through a stream, in bounded memory: a frame is decided once at least a given number of
/// later frames has been seen. It keeps scores rather than back-pointers, so the forward pass is plain SIMD.
/// </summary>
internal sealed class Viterbi
{
    private readonly ITransitions _transitions;
    private readonly int _lagFrames;
    private readonly Action<int> _onState;
    private readonly float[] _scores;
    private readonly int[] _path;
    private long _written;
    private long _decided;

    /// <param name="transitions">The model's moves. Every state is as likely to come first.</param>
    /// <param name="lagFrames">The fewest later frames that a decision waits for.</param>
    /// <param name="onState">Called with the state of each frame in turn.</param>
    /// <param name="batchFrames">
    /// How many frames are decided together: as many as the lag by default, 1 for the least delay.
    /// </param>
    public Viterbi(ITransitions transitions, int lagFrames, Action<int> onState, int? batchFrames = null)
    {
        (_transitions, _lagFrames, _onState) = (transitions, lagFrames, onState);
        MaxPendingFrames = lagFrames + Math.Max(1, batchFrames ?? lagFrames);
        _path = new int[MaxPendingFrames + 1];
        _scores = new float[_path.Length * transitions.States];
    }

    /// <summary>The most frames that can be written but undecided.</summary>
    public int MaxPendingFrames { get; }

    /// <summary>Takes the next frame's log likelihood for each state, and how much that frame counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<float> logLikelihoods, float weight = 1)
    {
        Span<float> scores = Scores(_written);
        if (_written > 0)
        {
            _transitions.Propagate(Scores(_written - 1), scores);
        }

        // Taking off the best score so far keeps the numbers small, and so exact, however long the stream.
        Simd.AddScaled(scores, logLikelihoods, weight, offset: -Simd.Max(scores));
        if (++_written - _decided == MaxPendingFrames)
        {
            Decide(MaxPendingFrames - _lagFrames);
        }
    }

    /// <summary>Decides all the remaining frames.</summary>
    public void Flush() => Decide((int)(_written - _decided));

    private void Decide(int frames)
    {
        for (long frame = _written - 1; frame >= _decided; frame--)
        {
            _path[frame - _decided] = frame == _written - 1
                ? Simd.IndexOfMax(Scores(frame))
                : _transitions.BestPredecessor(Scores(frame), _path[frame - _decided + 1]);
        }

        _decided += frames;
        foreach (int state in _path.AsSpan(0, frames))
        {
            _onState(state);
        }
    }

    private Span<float> Scores(long frame) =>
        _scores.AsSpan((int)(frame % _path.Length) * _transitions.States, _transitions.States);
}
