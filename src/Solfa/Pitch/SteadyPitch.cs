namespace Solfa;

/// <summary>
/// The pitch that a tuner shows, from frames 10 ms apart. It appears with a note's first frame, averages vibrato away, ignores
/// stray frames and rides out short gaps.
/// </summary>
public sealed class SteadyPitch
{
    // A Hann window of 0.5 s passes under 3% of any swing faster than 4 Hz.
    private const int WindowFrames = 50;
    private const int HoldFrames = 70;
    private const int BreathFrames = 12;
    private const int FramesToChange = 5;

    // Wider than any vibrato. A smaller step is followed as a glide.
    private const double LeapSemitones = 1.6;

    private readonly List<double> _note = new(WindowFrames + 1);
    private readonly List<double> _newcomer = new(FramesToChange);
    private int _silentFrames;

    /// <summary>The pitch to show, which outlasts its note by 0.7 s; null before any.</summary>
    public Pitch? Current { get; private set; }

    /// <summary>Whether the note still sounds, or has paused for no longer than a consonant.</summary>
    public bool IsSounding => Current is not null && _silentFrames <= BreathFrames;

    /// <summary>Takes the pitch of a <see cref="PitchTracker"/>'s next frame.</summary>
    public void Write(Pitch? pitch)
    {
        if (pitch is not { Midi: var midi })
        {
            _newcomer.Clear();
            Current = ++_silentFrames > HoldFrames ? null : Current;
            return;
        }

        if (Current is not { } shown || (_silentFrames > BreathFrames && IsLeap(shown.Midi, midi)))
        {
            _note.Clear();
            Extend(midi);
        }
        else if (IsLeap(shown.Midi, midi))
        {
            Consider(midi);
        }
        else
        {
            Extend(midi);
        }

        _silentFrames = 0;
    }

    private static bool IsLeap(double from, double to) => Math.Abs(to - from) > LeapSemitones;

    /// <summary>A distant pitch takes over once it has lasted.</summary>
    private void Consider(double midi)
    {
        if (_newcomer is [.., var last] && IsLeap(last, midi))
        {
            _newcomer.Clear();
        }

        _newcomer.Add(midi);
        if (_newcomer.Count == FramesToChange)
        {
            _note.Clear();
            Extend(midi);
        }
    }

    private void Extend(double midi)
    {
        _newcomer.Clear();
        _note.Add(midi);
        if (_note.Count > WindowFrames)
        {
            _note.RemoveAt(0);
        }

        double sum = 0, weights = 0;
        for (int index = 0; index < _note.Count; index++)
        {
            double weight = 1 - double.CosPi(2 * (index + 0.5) / _note.Count);
            (sum, weights) = (sum + (weight * _note[index]), weights + weight);
        }

        Current = new Pitch(sum / weights);
    }
}
