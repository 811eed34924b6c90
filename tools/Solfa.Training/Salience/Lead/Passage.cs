namespace Solfa.Training;

/// <summary>Music in which it is known which notes are the tune.</summary>
/// <param name="Tune">One note at a time, in order. A note may ring on under the next.</param>
/// <param name="Others">The accompaniment.</param>
internal sealed record Passage(PieceNote[] Tune, PieceNote[] Others)
{
    // Notes that start this close together are one chord.
    private const double TogetherSeconds = 0.05;

    /// <summary>The sung tune of a POP909 song over its piano part.</summary>
    public static Passage OfPopSong(Piece song)
    {
        Passage tune = TopLine(song[Pop909Reader.Melody]);
        return tune with { Others = [.. tune.Others, .. song[Pop909Reader.Piano].Select(song.Sustained)] };
    }

    /// <summary>A guitarist's solo over the same player's chords.</summary>
    public static Passage OfSolo(Piece solo, Piece chords)
    {
        Passage tune = TopLine(NotesOf(solo));
        return tune with { Others = [.. tune.Others, .. NotesOf(chords)] };
    }

    /// <summary>Takes the highest line of a score for its tune.</summary>
    public static Passage OfScore(Piece score) => TopLine(NotesOf(score));

    /// <summary>Four voices that move together through a progression, with some passing notes and breaths.</summary>
    public static Passage Hymn(double seconds, Random random)
    {
        var key = Key.FromPitchClass(random.Next(12), random.Chance(0.6) ? KeyMode.Major : KeyMode.Minor);
        using IEnumerator<Chord> progression = Harmony.Progression(key, random).GetEnumerator();
        List<PieceNote> tune = [], others = [];
        int center = random.Next(63, 78), soprano = center;
        double beat = random.LogUniform(0.35, 1.1), legato = random.Uniform(0.88, 1);
        for (double time = random.Uniform(-beat, 0.3); time < seconds && progression.MoveNext();)
        {
            int chord = progression.Current.PitchClassMask, scale = Harmony.ScaleMask(key, progression.Current);
            double length = beat * random.Pick([1, 1, 1, 1, 1, 1, 2, 3]);
            soprano = Below(soprano + random.Next(-1, 4) + ((center - soprano) / 3), chord);
            int alto = Below(soprano - random.Pick([2, 2, 2, 5]), chord), tenor = Below(alto - random.Pick([2, 2, 5]), chord);
            int bass = Below(Math.Max(50, tenor - random.Pick([1, 1, 8])), 1 << progression.Current.Bass.PitchClass);
            foreach ((int voice, int note) in ((int[])[soprano, alto, tenor, bass]).Index())
            {
                List<PieceNote> part = voice == 0 ? tune : others;
                bool passes = length == beat && random.Chance(0.2);
                part.Add(new PieceNote(time, time + (passes ? length / 2 : legato * length), note));
                if (passes)
                {
                    int passing = Below(note + random.Pick([-1, 2]), scale);
                    part.Add(new PieceNote(time + (length / 2), time + (legato * length), passing));
                }
            }

            time += length + (length > beat ? random.Uniform(0, 0.5) : 0);
        }

        return new Passage([.. tune], [.. others]);

        static int Below(int highest, int pitchClasses) =>
            Enumerable.Range(0, 12).Select(down => highest - down).First(note => pitchClasses.Has(note));
    }

    /// <summary>Some seconds round a random note of the tune, from time zero, at another pace and pitch.</summary>
    public Passage Cut(double seconds, double pace, int semitones, Random random)
    {
        double start = (Tune.Length > 0 ? random.Pick(Tune).StartSeconds / pace : 0) - random.Uniform(0, seconds);
        return new Passage(Move(Tune), Move(Others));

        PieceNote[] Move(PieceNote[] notes) =>
        [
            .. from note in notes
               where note.EndSeconds > (start - 0.1) * pace && note.StartSeconds < (start + seconds) * pace
               select new PieceNote(
                   (note.StartSeconds / pace) - start, (note.EndSeconds / pace) - start, note.Key + semitones, note.Velocity),
        ];
    }

    /// <summary>Moves the tune alone, by some semitones.</summary>
    public Passage WithTuneMoved(int semitones) =>
        this with { Tune = Array.ConvertAll(Tune, note => note with { Key = note.Key + semitones }) };

    private static IEnumerable<PieceNote> NotesOf(Piece piece) => piece.Parts.SelectMany(part => part.Notes);

    /// <summary>The skyline (Uitdenbogerd and Zobel, 1998), without its dips into the accompaniment.</summary>
    private static Passage TopLine(IEnumerable<PieceNote> notes)
    {
        const int Neighbors = 10, DipSemitones = 10;
        List<PieceNote> top = [], others = [];
        foreach (PieceNote note in notes.Where(note => note.Seconds > 0.03).OrderBy(note => note.StartSeconds))
        {
            bool isInChord = top.Count > 0 && note.StartSeconds - top[^1].StartSeconds < TogetherSeconds;
            if (isInChord && note.Key > top[^1].Key)
            {
                others.Add(top[^1]);
                top[^1] = note;
            }
            else
            {
                bool isCovered = top.Count > 0 && top[^1].Key > note.Key && top[^1].EndSeconds > note.StartSeconds + 0.1;
                (isInChord || isCovered ? others : top).Add(note);
            }
        }

        ILookup<bool, PieceNote> byDip =
            top.Index().ToLookup(item => item.Item.Key < UsualKey(item.Index) - DipSemitones, item => item.Item);
        return new Passage([.. byDip[false]], [.. others, .. byDip[true]]);

        int UsualKey(int index)
        {
            int[] keys = [.. top.Skip(index - Neighbors).Take(2 * Neighbors).Select(note => note.Key).Order()];
            return keys[2 * keys.Length / 3];
        }
    }
}
