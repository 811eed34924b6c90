namespace Solfa.Training;

/// <summary>A note of a <see cref="Piece"/>. It ends when its key is let go, whatever the pedal does.</summary>
internal readonly record struct PieceNote(double StartSeconds, double EndSeconds, int Key, int Velocity = PieceNote.MezzoForte)
{
    public const int MezzoForte = 80;

    public double Seconds => EndSeconds - StartSeconds;

    public PieceNote Transpose(int semitones) => this with { Key = Key + semitones };

    /// <summary>The note as it is timed when the piece is played from some moment on, at another speed.</summary>
    public PieceNote PlayedFrom(double seconds, double speed) =>
        this with { StartSeconds = (StartSeconds - seconds) / speed, EndSeconds = (EndSeconds - seconds) / speed };
}

/// <summary>What one player, track or string has, in order of time.</summary>
internal sealed record PiecePart(string Name, IReadOnlyList<PieceNote> Notes);

internal readonly record struct PieceBeat(double Seconds, bool IsDownbeat);

/// <summary>Something that holds for a while, such as a chord.</summary>
internal readonly record struct Held<T>(double StartSeconds, double EndSeconds, T Value);

/// <summary>Music from a public score set, in seconds. What a set does not give is empty.</summary>
internal sealed record Piece(string Name, IReadOnlyList<PiecePart> Parts)
{
    /// <summary>When the sustaining pedal is down.</summary>
    public IReadOnlyList<(double StartSeconds, double EndSeconds)> Pedal { get; init; } = [];

    public IReadOnlyList<PieceBeat> Beats { get; init; } = [];

    /// <summary>In Harte's notation.</summary>
    public IReadOnlyList<Held<string>> Chords { get; init; } = [];

    public double Seconds { get; } = Parts.SelectMany(part => part.Notes).Select(note => note.EndSeconds).DefaultIfEmpty().Max();

    /// <summary>The notes of all the parts, part by part.</summary>
    public IEnumerable<PieceNote> Notes => Parts.SelectMany(part => part.Notes);

    /// <summary>The notes of the part with a name; none if there is no such part.</summary>
    public IReadOnlyList<PieceNote> this[string part] => Parts.FirstOrDefault(other => other.Name == part)?.Notes ?? [];

    /// <summary>The note as it sounds on a piano: until the pedal rises, if that is down when the key is let go.</summary>
    public PieceNote Sustained(PieceNote note)
    {
        foreach ((double down, double up) in Pedal)
        {
            if (up > note.EndSeconds)
            {
                return down <= note.EndSeconds ? note with { EndSeconds = up } : note;
            }
        }

        return note;
    }
}
