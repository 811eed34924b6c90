namespace Solfa.Tests;

/// <summary>Sings a score flawlessly, but for the faults that it is given.</summary>
internal sealed record TestSinger
{
    public const int Rate = 16_000;

    public double DelaySeconds { get; init; }

    public double Stretch { get; init; } = 1;

    /// <summary>The silence at the end of each note.</summary>
    public double GapSeconds { get; init; } = 0.04;

    /// <summary>Cents above the written pitch, given the note's index and the seconds into it; NaN is silence.</summary>
    public Func<int, double, double> Cents { get; init; } = (_, _) => 0;

    public AudioSource Sing(Score score)
    {
        IReadOnlyList<ScoreNote> notes = score.Part.Line;
        int index = 0;
        double turns = 0, level = 0, hertz = 0;
        var samples = new float[(int)((DelaySeconds + (Stretch * notes[^1].EndSeconds)) * Rate)];
        for (int sample = 0; sample < samples.Length; sample++)
        {
            double seconds = (((double)sample / Rate) - DelaySeconds) / Stretch;
            index += index + 1 < notes.Count && seconds >= notes[index + 1].StartSeconds ? 1 : 0;
            ScoreNote note = notes[index];
            double cents = seconds >= note.StartSeconds && seconds < note.EndSeconds - GapSeconds
                ? Cents(index, seconds - note.StartSeconds)
                : double.NaN;
            hertz = double.IsNaN(cents) ? hertz : new Pitch(note.Pitch.Midi + (cents / 100)).ToHertz();
            level += ((double.IsNaN(cents) ? 0 : 0.3) - level) / (0.003 * Rate);
            turns += hertz / Rate;
            samples[sample] =
                (float)(level * (double.SinPi(2 * turns) + (0.5 * double.SinPi(4 * turns)) + (0.3 * double.SinPi(6 * turns))));
        }

        return samples.AsAudio(Rate);
    }
}
