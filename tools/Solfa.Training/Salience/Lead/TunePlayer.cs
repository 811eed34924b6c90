namespace Solfa.Training;

/// <summary>Plays a tune on an instrument, with vibrato, bends and slides if it is to be expressive, and labels it.</summary>
internal sealed class TunePlayer(Soloist soloist, double seconds, bool isExpressive, Random random)
{
    private const int StepSamples = 80;
    private const double StepSeconds = (double)StepSamples / Stem.Rate;
    private const int TailSteps = 12;
    private const float SpeakingSeconds = 0.01f;
    private const int AttackSteps = 3;

    // A note that has died away to this share of its loudest may or may not still be the tune.
    private const float FadedLevel = 0.06f;

    private readonly Tape _tape = new(seconds);
    private readonly float[] _labels = new float[(int)(seconds / StepSeconds)];
    private readonly double _vibratoChance = isExpressive ? random.NextDouble() : 0;
    private readonly double _scoopChance = isExpressive ? random.Uniform(0, 0.4) : 0;
    private readonly double _slurChance = isExpressive ? random.Uniform(0, 0.5) : 0;
    private readonly double _depth = random.Uniform(0.2, 0.8), _unevenDecibels = random.Uniform(0.5, 2.5);

    /// <summary>A note's gain, as a share of that of a mezzo forte.</summary>
    public static double GainOf(PieceNote note) => Math.Sqrt(note.Velocity / (double)PieceNote.MezzoForte);

    public Stem Play(PieceNote[] tune)
    {
        for (int first = 0, end; first < tune.Length; first = end)
        {
            end = first + 1;
            while (end < tune.Length && CanSlur(tune[first], tune[end - 1], tune[end]))
            {
                end++;
            }

            Stroke(tune[first..end], end < tune.Length ? tune[end].StartSeconds : seconds);
        }

        float[] onsets = Array.ConvertAll(tune, note => (float)note.StartSeconds + SpeakingSeconds);
        return new Stem(_tape.Samples, _labels, StepSamples) { OnsetSeconds = onsets };
    }

    private bool CanSlur(PieceNote first, PieceNote last, PieceNote next) =>
        next.Key != last.Key && Math.Abs(next.Key - first.Key) <= 4 && next.StartSeconds - last.EndSeconds < 0.1
        && next.EndSeconds - first.StartSeconds < 2.5 && random.Chance(_slurChance);

    /// <summary>One stroke, breath or pluck, which may slide through several notes.</summary>
    private void Stroke(PieceNote[] notes, double nextSeconds)
    {
        double start = notes[0].StartSeconds;
        double end = soloist.Bends ? Math.Min(notes[^1].EndSeconds, nextSeconds) : notes[^1].EndSeconds;
        double held = Math.Clamp(end - start, 0, SampledInstrument.NoteSeconds - 1);
        double[] pitches = Curve(notes, (int)(held / StepSeconds) + (3 * TailSteps));
        float[] sound = isExpressive ? Bend(soloist.Sound[notes[0].Key], notes[0].Key, pitches) : soloist.Sound[notes[0].Key];
        _tape.Play(sound, start, held, GainOf(notes[0]) * Decibels.ToAmplitude(_unevenDecibels * random.Gaussian()));

        int firstStep = (int)Math.Ceiling(start / StepSeconds), heldSteps = (int)(held / StepSeconds);
        for (int step = Math.Max(0, -firstStep); step < heldSteps + TailSteps && firstStep + step < _labels.Length; step++)
        {
            ReadOnlySpan<float> near = sound.AsSpan(Math.Min(sound.Length, step * StepSamples));
            bool sounds = step >= AttackSteps && step < heldSteps
                && Augment.Rms(near[..Math.Min(near.Length, 4 * StepSamples)]) > FadedLevel;
            _labels[firstStep + step] = sounds ? (float)pitches[step] : Stem.Unknown;
        }
    }

    private double[] Curve(PieceNote[] notes, int steps)
    {
        Gesture gesture = Gesture.Draw(random, notes[^1].EndSeconds - notes[0].StartSeconds, _vibratoChance, _scoopChance);
        double slideSeconds = random.LogUniform(0.02, 0.2), mistuning = isExpressive ? 0.08 * random.Gaussian() : 0;
        var pitches = new double[steps];
        for (int step = 0; step < steps; step++)
        {
            double time = step * StepSeconds;
            pitches[step] = notes[0].Key + mistuning + (_depth * gesture.SemitonesAt(time));
            for (int next = 1; next < notes.Length; next++)
            {
                double since = time + notes[0].StartSeconds - notes[next].StartSeconds;
                pitches[step] += (notes[next].Key - notes[next - 1].Key) * Gesture.Ramp(0.5 + (since / slideSeconds));
            }
        }

        return pitches;
    }

    private static float[] Bend(float[] sound, int key, double[] pitches)
    {
        var bent = new float[pitches.Length * StepSamples];
        double position = 0;
        for (int step = 0; step < pitches.Length; step++)
        {
            double speed = double.Exp2((pitches[step] - key) / 12);
            Augment.Replay(sound, position, speed, StepSamples).CopyTo(bent, step * StepSamples);
            position += speed * StepSamples;
        }

        return bent;
    }
}
