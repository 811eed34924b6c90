namespace Solfa.Training;

/// <summary>Cuts short passages from pieces, and varies them as players would.</summary>
internal static class Passages
{
    /// <summary>Notes that started this long before a passage may still ring in it.</summary>
    private const double RingingSeconds = 2;

    private static readonly int[] MajorScale = [0, 2, 4, 5, 7, 9, 11];
    private static readonly (int Lowest, int Highest)[] ChoirRanges = [(60, 79), (55, 73), (50, 68), (40, 60)];

    /// <summary>A passage round a random note, in another key and at another speed. Its times start at 0.</summary>
    public static Piece Cut(Piece piece, double seconds, double speed, int semitones, Random random)
    {
        PieceNote anchor = random.Pick([.. piece.Notes]);
        double start = anchor.StartSeconds - (random.Uniform(0.2, 0.8) * seconds * speed);
        IEnumerable<PiecePart> parts = piece.Parts.Select(part => part with
        {
            Notes =
            [
                .. part.Notes.Where(note => IsNear(note.StartSeconds))
                    .Select(note => note.PlayedFrom(start, speed).Transpose(semitones)),
            ],
        });
        return new Piece(piece.Name, [.. parts])
        {
            Pedal = [.. piece.Pedal.Select(press => (At(press.StartSeconds), At(press.EndSeconds)))],
            Beats = [.. piece.Beats.Where(beat => IsNear(beat.Seconds)).Select(beat => beat with { Seconds = At(beat.Seconds) })],
        };

        double At(double time) => (time - start) / speed;

        bool IsNear(double time) => At(time) > -RingingSeconds && At(time) < seconds;
    }

    /// <summary>Changes the pedal just after every bar line, or every beat or two.</summary>
    public static Piece WithPedal(Piece piece, Random random)
    {
        int beatsPerPress = random.Pick([1, 2, 12]);
        double[] changes =
            [.. piece.Beats.Where((beat, index) => beat.IsDownbeat || index % beatsPerPress == 0).Select(beat => beat.Seconds)];
        return piece with
        {
            Pedal =
            [
                .. changes.Zip(changes.Skip(1)).Where(_ => random.Chance(0.85))
                    .Select(press => (press.First + 0.06, press.Second + random.Uniform(-0.1, 0.04))),
            ],
        };
    }

    /// <summary>
    /// Four voices, from the soprano down, that move together through a key's triads with passing notes. The sets lack such
    /// music.
    /// </summary>
    public static Piece Hymn(double seconds, Random random)
    {
        int tonic = random.Next(12);
        int[] scale = [.. Enumerable.Range(36, 48).Where(key => MajorScale.Contains((key - tonic) % 12))];
        List<PieceNote>[] voices = [[], [], [], []];
        double beat = random.LogUniform(0.35, 1);
        for (double time = -random.Uniform(0, 1), length; time < seconds; time += length + (random.Chance(0.08) ? beat : 0))
        {
            length = beat * (random.Chance(0.15) ? 2 : 1);
            int degree = random.Next(MajorScale.Length), above = int.MaxValue;
            int[] triad = [.. Enumerable.Range(0, 3).Select(third => (tonic + MajorScale[(degree + (2 * third)) % 7]) % 12)];
            foreach ((List<PieceNote> voice, (int lowest, int highest)) in voices.Zip(ChoirRanges))
            {
                int last = voice.Count > 0 ? voice[^1].Key : random.Next(lowest, highest);
                int key = above = scale.Where(key => key >= lowest && key <= highest && triad.Contains(key % 12))
                    .MinBy(key => Math.Abs(key - last) + random.Uniform(0, 6) + (key >= above ? 20 : 0));
                double middle = time + (random.Chance(0.25) ? length / 2 : length);
                voice.Add(new PieceNote(time, middle, key));
                if (middle < time + length)
                {
                    voice.Add(new PieceNote(middle, time + length, scale[Array.IndexOf(scale, key) + random.Pick([-1, 1])]));
                }
            }
        }

        return new Piece("hymn", [.. voices.Select(voice => new PiecePart("voice", voice))]);
    }
}
