namespace Solfa;

/// <summary>A soft, flute-like tone that follows a pitch line, so that it can be checked by ear.</summary>
internal sealed class GlidingTone : AudioSource
{
    private const int Rate = 22_050;
    private const double Amplitude = 0.3;
    private const double FadeSeconds = 0.008;

    // Lets a repeated note be heard as a new one.
    private const double NoteGapSeconds = 0.02;

    private readonly Func<double, double> _hertzAt;
    private readonly long _length;
    private long _position;
    private double _hertz, _turns, _level;

    private GlidingTone(Func<double, double> hertzAt, double seconds)
        : base(Rate, channels: 1) => (_hertzAt, _length) = (hertzAt, (long)Math.Round(seconds * Rate));

    public override double? ExpectedSeconds => (double)_length / Rate;

    private static ReadOnlySpan<double> Harmonics => [1, 0.4, 0.2, 0.1];

    public static GlidingTone Of(PitchTrack track) => new(
        seconds => track.Frames.Count == 0
            ? 0
            : track.Frames[Math.Min(track.Frames.Count - 1, (int)Math.Round(seconds / track.HopSeconds))].Hertz,
        track.DurationSeconds);

    /// <summary>Plays each note steadily, in the performer's tuning.</summary>
    public static GlidingTone Of(Transcription transcription)
    {
        int next = 0;
        return new GlidingTone(HertzAt, transcription.Contour.DurationSeconds);

        double HertzAt(double seconds)
        {
            while (next < transcription.Notes.Count && seconds >= transcription.Notes[next].EndSeconds - NoteGapSeconds)
            {
                next++;
            }

            return next < transcription.Notes.Count && seconds >= transcription.Notes[next].StartSeconds
                ? new Pitch(transcription.MidiOf(transcription.Notes[next])).ToHertz(transcription.TuningHertz)
                : 0;
        }
    }

    public override int Read(Span<float> buffer)
    {
        const double Response = 1 / (FadeSeconds * Rate);
        int count = (int)Math.Min(buffer.Length, _length - _position);
        foreach (ref float sample in buffer[..count])
        {
            double wanted = _hertzAt((double)_position++ / Rate);
            _hertz = wanted == 0 ? _hertz : _level < 0.5 ? wanted : double.Lerp(_hertz, wanted, Response);
            _level = Math.Clamp(_level + (wanted > 0 ? Response : -Response), 0, 1);
            _turns = (_turns + (_hertz / Rate)) % 1;
            sample = _level == 0 ? 0 : (float)(Amplitude * _level * Wave());
        }

        return count;
    }

    private double Wave()
    {
        double sum = 0;
        for (int number = 1; number <= Harmonics.Length && number * _hertz < Rate / 2; number++)
        {
            sum += Harmonics[number - 1] * double.SinPi(2 * number * _turns);
        }

        return sum;
    }
}
