namespace Solfa.Training;

/// <summary>Music in which it is known which notes are the tune.</summary>
/// <param name="Tune">One note at a time, in order. A note may ring on under the next.</param>
/// <param name="Others">The accompaniment.</param>
internal sealed record Arrangement(PieceNote[] Tune, PieceNote[] Others)
{
    // Notes that start this close together are one chord.
    private const double TogetherSeconds = 0.05;

    // A note that ended this long before a cut is still heard in it.
    private const double ReleaseSeconds = 0.1;

    /// <summary>The middle of the tune, or A4 where there is none.</summary>
    public double MeanKey => Tune.Select(note => note.Key).DefaultIfEmpty(69).Average();

    /// <summary>The sung tune of a POP909 song over its piano part.</summary>
    public static Arrangement OfPopSong(Piece song)
    {
        Arrangement tune = TopLine(song[Pop909Reader.Melody]);
        return tune with { Others = [.. tune.Others, .. song[Pop909Reader.Piano].Select(song.Sustained)] };
    }

    /// <summary>A guitarist's solo over the same player's chords.</summary>
    public static Arrangement OfSolo(Piece solo, Piece chords)
    {
        Arrangement tune = TopLine(solo.Notes);
        return tune with { Others = [.. tune.Others, .. chords.Notes] };
    }

    /// <summary>Takes the highest line of a score for its tune.</summary>
    public static Arrangement OfScore(Piece score) => TopLine(score.Notes);

    /// <summary>A drawn hymn, whose soprano has the tune.</summary>
    public static Arrangement Hymn(double seconds, Random random)
    {
        IReadOnlyList<PiecePart> voices = Passages.Hymn(seconds, random).Parts;
        return new Arrangement([.. voices[0].Notes], [.. voices.Skip(1).SelectMany(voice => voice.Notes)]);
    }

    /// <summary>Some seconds round a random note of the tune, from time zero, at another speed and pitch.</summary>
    public Arrangement Cut(double seconds, Random random)
    {
        (double speed, int semitones) = (random.LogUniform(0.6, 1.25), random.Next(-4, 4));
        double start = (Tune.Length > 0 ? random.Pick(Tune).StartSeconds : 0) - (random.Uniform(0, seconds) * speed);
        return new Arrangement(Heard(Tune), Heard(Others));

        PieceNote[] Heard(PieceNote[] notes) =>
        [
            .. notes.Select(note => note.PlayedFrom(start, speed).Transpose(semitones))
                .Where(note => note.EndSeconds > -ReleaseSeconds && note.StartSeconds < seconds),
        ];
    }

    /// <summary>Moves the tune alone, by some semitones.</summary>
    public Arrangement WithTuneMoved(int semitones) =>
        this with { Tune = Array.ConvertAll(Tune, note => note.Transpose(semitones)) };

    /// <summary>The skyline (Uitdenbogerd and Zobel, 1998), without its dips into the accompaniment.</summary>
    private static Arrangement TopLine(IEnumerable<PieceNote> notes)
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
        return new Arrangement([.. byDip[false]], [.. others, .. byDip[true]]);

        int UsualKey(int index)
        {
            int[] keys = [.. top.Skip(index - Neighbors).Take(2 * Neighbors).Select(note => note.Key).Order()];
            return keys[2 * keys.Length / 3];
        }
    }
}
