using System.Runtime.InteropServices;

namespace Solfa.Training;

/// <summary>Sings a random tune with an additive voice, in a random style, so that every onset is known exactly.</summary>
internal sealed class SyntheticSinger(Random random)
{
    private const int StepSamples = 16;
    private const double StepSeconds = (double)StepSamples / NoteTake.Rate;
    private const int MaxHarmonics = 24;

    private readonly double _centerMidi = random.Chance(0.75) ? random.Uniform(45, 74) : random.Uniform(30, 92);
    private readonly double _typicalSeconds = random.LogUniform(0.17, 0.8);
    private readonly double _slurChance = random.Uniform(0.1, 0.9);
    private readonly double _vibratoChance = random.NextDouble();
    private readonly double _slopeDecibels = random.Uniform(3, 14);
    private readonly int _harmonics = random.Chance(0.15) ? random.Next(1, 4) : random.Next(6, MaxHarmonics + 1);

    // A machine has no drift, vowels or swells; a singer has them all.
    private readonly double _humanity = random.Chance(0.2) ? 0 : random.Uniform(0.4, 1.2);

    private readonly List<float> _samples = [];
    private readonly double[] _amplitudes = new double[MaxHarmonics];
    private double[] _vowel = [];
    private double _midi, _level, _drift, _driftSpeed, _turns;

    private double Now => (double)_samples.Count / NoteTake.Rate;

    public NoteTake Sing(double seconds)
    {
        List<Note> notes = [];
        double target = _centerMidi;
        Pause(random.Chance(0.4) ? 0 : random.Uniform(0, 0.5));
        while (Now < seconds)
        {
            int interval = random.Pick([0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 7, 12]);
            int step = random.Chance(0.5 + ((_centerMidi - target) / 14)) ? interval : -interval;
            target += step + (0.1 * _humanity * random.Gaussian());
            double length = random.Chance(0.04)
                ? random.Uniform(1.5, 3.5)
                : Math.Max(0.1, _typicalSeconds * random.LogUniform(0.4, 2.2));
            notes.Add(SingNote(notes, target, length, canSlur: step != 0));
            if (random.Chance(0.12))
            {
                Pause(random.LogUniform(0.1, 0.9));
            }
        }

        Pause(random.Chance(0.5) ? 0 : 0.3);
        return new NoteTake([.. _samples], [.. notes]);
    }

    private Note SingNote(List<Note> earlier, double target, double seconds, bool canSlur)
    {
        bool isSlurred = canSlur && _level > 0.1 && random.Chance(_slurChance);
        if (!isSlurred || random.Chance(0.4))
        {
            _vowel = DrawVowel(target);
        }

        if (isSlurred)
        {
            earlier[^1] =
                earlier[^1] with { EndSeconds = Now + (Glide(target, Math.Min(seconds, earlier[^1].DurationSeconds)) / 2) };
        }
        else if (_level > 0.1)
        {
            Articulate(target);
        }

        double start = isSlurred ? earlier[^1].EndSeconds : Now;
        double level = Decibels.ToAmplitude(2.5 * _humanity * random.Gaussian());
        double attackSeconds = random.LogUniform(0.004, 0.04);
        double swellDecibels = _humanity * random.Uniform(-7, 3), tremolo = _humanity * random.Uniform(-3, 3);
        double fall = random.Chance(0.15 * _humanity) && seconds > 0.3 ? random.Uniform(0.3, 2) : 0;
        Gesture gesture = Gesture.Draw(random, seconds, _vibratoChance, scoopChance: isSlurred ? 0 : 0.4);
        for (double time = 0; Now < start + seconds; time += StepSeconds)
        {
            double wobble = gesture.SemitonesAt(time);
            double sag = fall * Math.Pow(Math.Max(0, 1 - ((start + seconds - Now) / 0.07)), 2);
            Step(
                target + wobble - sag,
                level * Decibels.ToAmplitude((swellDecibels * time / seconds) + (tremolo * wobble)),
                attackSeconds);
        }

        return new Note(start, Now, new Pitch(target));
    }

    /// <summary>Slides to a pitch, and gives the time that it took.</summary>
    private double Glide(double target, double shorterNoteSeconds)
    {
        double seconds = random.Chance(0.1)
            ? 2 * StepSeconds
            : Math.Min(random.LogUniform(0.025, 0.18), 0.6 * shorterNoteSeconds);
        double from = _midi;
        for (double time = 0; time < seconds; time += StepSeconds)
        {
            Step(double.Lerp(from, target, Gesture.Ramp(time / seconds)), _level, 1);
        }

        return seconds;
    }

    /// <summary>A consonant: a dip in level and pitch, or a full stop that may hiss.</summary>
    private void Articulate(double target)
    {
        bool isVoiced = random.Chance(0.55);
        double seconds = isVoiced ? random.Uniform(0.025, 0.07) : random.Uniform(0.03, 0.13);
        double from = _midi, sag = _humanity * random.Uniform(0, 1.2);
        double level = isVoiced ? _level * Decibels.ToAmplitude(random.Uniform(-28, -9)) : 0;
        double releaseSeconds = random.Uniform(0.004, 0.015);
        int first = _samples.Count;
        for (double time = 0; time < seconds; time += StepSeconds)
        {
            Step(
                isVoiced ? double.Lerp(from, target, Gesture.Ramp(time / seconds)) - (sag * double.SinPi(time / seconds)) : from,
                level,
                releaseSeconds);
        }

        float[] hiss = Augment.Noise(_samples.Count - first, random);
        Biquad.HighPass(random.Uniform(1500, 5000), NoteTake.Rate).Process(hiss);
        Augment.Normalize(hiss, isVoiced ? 0 : _humanity * random.LogUniform(0.002, 0.04));
        Augment.MixInto(CollectionsMarshal.AsSpan(_samples)[first..], hiss);
    }

    private void Pause(double seconds)
    {
        double releaseSeconds = random.LogUniform(0.002, 0.025);
        for (double time = 0; time < seconds; time += StepSeconds)
        {
            Step(_midi, 0, releaseSeconds);
        }
    }

    private double[] DrawVowel(double midi)
    {
        double[] formants = [random.Uniform(300, 900), random.Uniform(900, 2300), random.Uniform(2400, 3400)];
        double hertz = new Pitch(midi).ToHertz();
        double[] amplitudes = [.. Enumerable.Range(1, _harmonics).Select(number => Decibels.ToAmplitude(DecibelsOf(number)))];
        double norm = Math.Sqrt(amplitudes.Sum(amplitude => amplitude * amplitude));
        return Array.ConvertAll(amplitudes, amplitude => 0.1 * amplitude / norm);

        double DecibelsOf(int number) =>
            (-_slopeDecibels * Math.Log2(number)) + formants.Sum(formant => Resonance(number * hertz, formant));

        double Resonance(double partialHertz, double formantHertz) =>
            14 * _humanity * Math.Exp(-Math.Pow((partialHertz - formantHertz) / (0.2 * formantHertz), 2));
    }

    /// <summary>Sings a millisecond at a pitch, while the level and the vowel move towards their goals.</summary>
    private void Step(double midi, double level, double responseSeconds)
    {
        _driftSpeed += (0.0003 * _humanity * random.Gaussian()) - (0.03 * _driftSpeed) - (0.0002 * _drift);
        (_midi, _drift) = (midi, _drift + _driftSpeed);
        double hertz = new Pitch(midi + _drift).ToHertz();
        int harmonics = Math.Min(_vowel.Length, (int)(0.47 * NoteTake.Rate / hertz));
        for (int index = 0; index < _vowel.Length; index++)
        {
            _amplitudes[index] = _level < 0.01 ? _vowel[index] : double.Lerp(_amplitudes[index], _vowel[index], 0.04);
        }

        for (int sample = 0; sample < StepSamples; sample++)
        {
            _level += (level - _level + 1e-9) / (responseSeconds * NoteTake.Rate);
            _turns = (_turns + (hertz / NoteTake.Rate)) % 1;
            (double sine, double cosine) = double.SinCosPi(2 * _turns);
            double sum = 0, lower = 0;
            for (int index = 0; index < harmonics; index++)
            {
                sum += _amplitudes[index] * sine;
                (lower, sine) = (sine, (2 * cosine * sine) - lower);
            }

            _samples.Add((float)(_level * sum));
        }
    }
}
