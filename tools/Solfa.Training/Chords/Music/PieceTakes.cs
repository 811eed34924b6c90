namespace Solfa.Training;

/// <summary>Passages of the public scores, which have the inner voices, pedal and human timing that drawn parts lack.</summary>
internal sealed class PieceTakes(ScoreSets scores, Orchestra orchestra, Recordings recordings, double seconds)
{
    private const double LeadInSeconds = 3;

    /// <summary>A pop song on a keyboard, with its tune on another instrument or a stranger's singing over it.</summary>
    public Take PopSong(Random random)
    {
        Piece piece = random.Pick(scores.Pop909).Value;
        var passage = new Passage(piece, seconds, random.LogUniform(0.9, 1.25), random.Chance(0.3) ? 0.1 : 0, random);
        SampledInstrument keys = random.Chance(0.8) ? orchestra.Keyboard(random) : orchestra.Guitar(random);
        float[] harmony = passage.Play(piece[Pop909Reader.Piano].Select(piece.Sustained), keys), mix = [.. harmony];
        foreach (string tune in (string[])[Pop909Reader.Melody, Pop909Reader.Bridge])
        {
            Augment.MixInto(
                mix, passage.Play(piece[tune], random.Chance(0.3) ? keys : orchestra.Lead(random)), random.LogUniform(0.4, 1.6));
        }

        return WithSinger(new Take(mix, passage.Chords, passage.Beats) { Harmony = harmony, IsFullyLabeled = false }, random);
    }

    /// <summary>A guitarist's own accompaniment, with the chords of the chart that it was played from.</summary>
    public Take Guitarist(Random random)
    {
        Piece piece;
        do
        {
            piece = random.Pick(scores.GuitarSet).Value;
        }
        while (!piece.Name.EndsWith("_comp", StringComparison.Ordinal));

        var passage = new Passage(piece, seconds, random.LogUniform(0.88, 1.12), 0, random);
        float[] sound = passage.Play(piece.Parts.SelectMany(part => part.Notes), orchestra.Guitar(random));
        return WithSinger(new Take(sound, passage.Chords, passage.Beats) { IsFullyLabeled = false, IsBassKnown = false }, random);
    }

    /// <summary>Classical music with rubato, on a keyboard or by an ensemble. Only its beats are known.</summary>
    public Take Classical(Random random)
    {
        while (true)
        {
            Piece piece = random.Pick(scores.WhenInRome).Value;
            var passage = new Passage(piece, seconds, random.LogUniform(0.7, 1.4), random.LogUniform(0.02, 0.2), random);

            // A written beat is the one that listeners tap only at a moderate tempo.
            if (60 * passage.Beats.Count(beat => beat.Seconds >= 0 && beat.Seconds < seconds) / seconds is < 54 or > 175)
            {
                continue;
            }

            var mix = new float[(int)(seconds * Tape.Rate)];
            SampledInstrument? soloist = random.Chance(0.35) ? orchestra.Keyboard(random) : null;
            foreach (PiecePart part in piece.Parts)
            {
                SampledInstrument player = soloist ?? (random.Chance(0.2) ? orchestra.Keyboard(random) : orchestra.Bowed(random));
                Augment.MixInto(mix, passage.Play(part.Notes, player, looseSeconds: 0.012), random.LogUniform(0.6, 1.6));
            }

            Augment.Reverberate(mix, Tape.Rate, random, random.Uniform(0.8, 2.4), random.Uniform(-10, 2));
            return new Take(mix, [], passage.Beats) { IsFullyLabeled = false };
        }
    }

    private Take WithSinger(Take take, Random random)
    {
        float[] mix = [.. take.Audio], voice = random.Chance(0.35) ? recordings.Singing(seconds, random) : [];
        Augment.MixInto(mix, voice, random.LogUniform(0.6, 2) * Augment.Rms(mix) / Math.Max(1e-3, Augment.Rms(voice)));
        return take with { Audio = mix };
    }

    /// <summary>Some seconds from anywhere in a piece, in another key, at another speed and with rubato.</summary>
    private sealed class Passage
    {
        private readonly double _seconds;
        private readonly Random _random;
        private readonly int _semitones;
        private readonly double[] _writtenSeconds;
        private readonly double[] _playedSeconds;

        public Passage(Piece piece, double seconds, double speed, double rubatoDepth, Random random)
        {
            (_seconds, _random, _semitones) = (seconds, random, random.Next(-3, 4));
            double start = random.Uniform(0, Math.Max(0, piece.Seconds - (seconds * speed)));
            PieceBeat[] beats = [.. piece.Beats.Where(
                beat => beat.Seconds >= start - LeadInSeconds && beat.Seconds <= Math.Min(piece.Seconds, start + (3 * seconds)))];
            _writtenSeconds = [.. beats.Select(beat => beat.Seconds)];
            _playedSeconds = [.. _writtenSeconds.Select(written => (written - start) / speed)];
            var rubato = new Rubato(rubatoDepth, random.Pick([6, 8, 12, 16]), random);
            for (int beat = 1; beat < beats.Length; beat++)
            {
                _playedSeconds[beat] = _playedSeconds[beat - 1]
                    + (rubato.NextStretch() * (_writtenSeconds[beat] - _writtenSeconds[beat - 1]) / speed);
            }

            Beats = [.. beats.Select((beat, index) => new Beat(_playedSeconds[index], beat.IsDownbeat ? 1 : 2))];
            Chords = [.. piece.Chords.Select(held => new ChordSegment(
                Played(held.StartSeconds), Played(held.EndSeconds), HitReader.ChordOf(held.Value)?.Transpose(_semitones)))];
        }

        public IReadOnlyList<Beat> Beats { get; }

        public IReadOnlyList<ChordSegment> Chords { get; }

        public float[] Play(IEnumerable<PieceNote> notes, SampledInstrument instrument, double looseSeconds = 0)
        {
            var tape = new Tape(_seconds);
            double swell = _random.Uniform(0, 5), swellSeconds = _random.Uniform(2, 8);
            foreach (PieceNote note in notes)
            {
                double start = Played(note.StartSeconds), end = Played(note.EndSeconds);
                if (end > 0 && start < _seconds)
                {
                    double decibels = (30 * Math.Log10((double)note.Velocity / PieceNote.MezzoForte))
                        + (swell * double.SinPi(start / swellSeconds)) + (1.5 * _random.Gaussian());
                    tape.Play(instrument[Math.Clamp(note.Key + _semitones, 24, 100)], start + (looseSeconds * _random.Gaussian()),
                        end - start, Decibels.ToAmplitude(decibels));
                }
            }

            return tape.Samples;
        }

        private double Played(double writtenSeconds)
        {
            if (_writtenSeconds.Length < 2)
            {
                return double.NegativeInfinity;
            }

            int found = Array.BinarySearch(_writtenSeconds, writtenSeconds);
            int beat = Math.Clamp(found < 0 ? ~found - 1 : found, 0, _writtenSeconds.Length - 2);
            double share = (writtenSeconds - _writtenSeconds[beat]) / (_writtenSeconds[beat + 1] - _writtenSeconds[beat]);
            return double.Lerp(_playedSeconds[beat], _playedSeconds[beat + 1], share);
        }
    }
}
