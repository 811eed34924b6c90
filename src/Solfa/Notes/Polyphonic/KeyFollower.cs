namespace Solfa;

/// <summary>What is heard of one key in one frame.</summary>
/// <param name="Onset">The probability that a note starts.</param>
/// <param name="Held">The probability that one is held.</param>
/// <param name="Power">The power at its harmonics, against full scale.</param>
internal readonly record struct KeyFrame(float Onset, float Held, float Power);

/// <summary>Cuts one key's frames into notes: each starts at a peak of the onsets, and lasts while it is held.</summary>
internal sealed class KeyFollower(int key, double hopSeconds, Action<Note, double> onNoteAndDecibels)
{
    /// <summary>The frames on each side of the one that is judged.</summary>
    private const int Reach = 2;

    // A clear onset is a bell over three frames, whose probabilities add up to this.
    private const float ClearOnset = 2.1f;
    private const float LeastOnset = 0.42f;
    private const float LeastHeld = 0.5f;
    private const int ShortestFrames = 3;

    // A note that swells from nothing has no onset, and counts once it has surely been held for this long.
    private const float SurelyHeld = 0.8f;
    private const int SwellFrames = 15;

    private const int AttackFrames = 5;

    private readonly KeyFrame[] _window = new KeyFrame[(2 * Reach) + 1];
    private long _frame = -Reach - 1;
    private int _swellingFrames;
    private Sounding? _note;

    public void Write(KeyFrame next)
    {
        _window.AsSpan(1).CopyTo(_window);
        _window[^1] = next;
        _frame++;
        KeyFrame now = _window[Reach];
        float strength = (_window[Reach - 1].Onset + now.Onset + _window[Reach + 1].Onset) / ClearOnset;
        if (strength > LeastOnset && IsPeak())
        {
            double start = _frame + OnsetCentroid();
            End(start);
            _note = new Sounding(start, Math.Min(1, strength));
        }
        else if (_note is not null && _note.Frames >= ShortestFrames && now.Held < LeastHeld)
        {
            End(_frame);
        }

        _swellingFrames = _note is null && now.Held > SurelyHeld ? _swellingFrames + 1 : 0;
        if (_swellingFrames == SwellFrames)
        {
            _note = new Sounding(_frame - SwellFrames, LeastOnset);
        }

        if (_note is not null && _note.Frames++ < AttackFrames)
        {
            _note.Power = Math.Max(_note.Power, now.Power);
        }
    }

    public void Flush()
    {
        for (int frame = 0; frame < Reach; frame++)
        {
            Write(default);
        }

        End(_frame + 1);
    }

    private bool IsPeak()
    {
        for (int distance = 1; distance <= Reach; distance++)
        {
            if (_window[Reach - distance].Onset >= _window[Reach].Onset || _window[Reach + distance].Onset > _window[Reach].Onset)
            {
                return false;
            }
        }

        return true;
    }

    private double OnsetCentroid()
    {
        double sum = 0, moment = 0;
        for (int index = 0; index < _window.Length; index++)
        {
            (sum, moment) = (sum + _window[index].Onset, moment + ((index - Reach) * _window[index].Onset));
        }

        return moment / sum;
    }

    private void End(double frame)
    {
        if (_note is { } note)
        {
            var heard = new Note(Math.Max(0, note.StartFrame) * hopSeconds, frame * hopSeconds, new Pitch(key));
            onNoteAndDecibels(heard with { Confidence = note.Confidence }, Decibels.FromAmplitude(Math.Sqrt(note.Power)));
            _note = null;
        }
    }

    private sealed record Sounding(double StartFrame, double Confidence)
    {
        public int Frames { get; set; }

        public double Power { get; set; }
    }
}
