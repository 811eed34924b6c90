using System.Globalization;

namespace Solfa;

/// <summary>A key, which decides how notes and chords are spelled. The default value is C major.</summary>
public readonly record struct Key
{
    private const int FifthsToRelativeMinor = 3;

    // On the line of fifths, the names from Gb to A# are the ones that any player reads at sight.
    private const int FlattestPlainName = -6;
    private const int SharpestPlainName = 10;

    /// <summary>Creates the major or minor key on a note.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The mode is not one of <see cref="KeyMode"/>.</exception>
    public Key(NoteName tonic, KeyMode mode)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)mode, (uint)KeyMode.Minor, nameof(mode));
        (Tonic, Mode) = (tonic, mode);
    }

    /// <summary>The home note.</summary>
    public NoteName Tonic { get; }

    /// <summary>Major or minor.</summary>
    public KeyMode Mode { get; }

    /// <summary>The key signature: the number of sharps, or minus the number of flats.</summary>
    public int Sharps => Tonic.Fifths - (Mode == KeyMode.Minor ? FifthsToRelativeMinor : 0);

    /// <summary>The key on the wheel that DJs use, such as <c>8B</c> for C major and <c>8A</c> for A minor.</summary>
    public string Camelot => $"{((((Sharps + 7) % 12) + 12) % 12) + 1}{(Mode == KeyMode.Minor ? 'A' : 'B')}";

    /// <summary>The same wheel in Open Key notation, such as <c>1d</c> for C major and <c>1m</c> for A minor.</summary>
    public string OpenKey => $"{(((Sharps % 12) + 12) % 12) + 1}{(Mode == KeyMode.Minor ? 'm' : 'd')}";

    /// <summary>The keys that mix well with it: itself, its relative key, and those a fifth above and below.</summary>
    public IReadOnlyList<Key> MixingKeys() =>
        [this, OnWheel(Sharps, Mode == KeyMode.Minor ? KeyMode.Major : KeyMode.Minor), Transpose(7), Transpose(5)];

    /// <summary>
    /// Reads a key such as <c>F major</c>, <c>Bb</c>, <c>f# minor</c> or <c>C#m</c>, or a code: <c>8A</c>, <c>1m</c>.
    /// </summary>
    /// <exception cref="FormatException">The text is not a key.</exception>
    public static Key Parse(string text) => TryParse(text, out Key key)
        ? key
        : throw new FormatException($"'{text}' is not a key such as F, Bb major or F#m.");

    /// <summary>Like <see cref="Parse"/>, but tells whether it worked.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Key key)
    {
        if (FromCode(text.Trim()) is { } coded)
        {
            key = coded;
            return true;
        }

        // In "F-major" the hyphen only joins the words; in a chord's name it would mean minor.
        string name = text.ToString().Replace("-m", " m", StringComparison.OrdinalIgnoreCase);
        bool isKey = Chord.TryParse(name, out Chord home)
            && home is { Quality: ChordQuality.Major or ChordQuality.Minor, IsInverted: false };
        key = isKey ? new Key(home.Root, home.Quality == ChordQuality.Minor ? KeyMode.Minor : KeyMode.Major) : default;
        return isKey;
    }

    /// <summary>The name that a pitch class, or a MIDI number, has in this key.</summary>
    public NoteName Spell(int pitchClass)
    {
        // Outside the scale, major has three flats and two sharps (Ab to C# in C), minor one and four (Bb to D# in A).
        NoteName name = NoteName.FromPitchClass(pitchClass % 12, Sharps - (Mode == KeyMode.Minor ? 2 : 4));
        return IsInScale(name) ? name : Plain(name);
    }

    /// <summary>The same chord, named as this key names it: Bb in F major, F#m in E major.</summary>
    public Chord Spell(Chord chord)
    {
        NoteName root = Spell(chord.Root.PitchClass);
        if (IsInScale(root))
        {
            return Playable(chord.WithRoot(root));
        }

        // A chord on a foreign root takes the spelling that brings its notes nearest to the middle of the scale.
        int[] tones = chord.Formula.Fifths;
        int sum = 0;
        foreach (int fifths in tones)
        {
            sum += fifths;
        }

        int flattestRoot = (int)Math.Ceiling(Sharps + 2 - ((double)sum / tones.Length) - 6);
        return Playable(chord.WithRoot(Plain(NoteName.FromPitchClass(root.PitchClass, flattestRoot))));
    }

    /// <summary>
    /// This key, or its twin of six sharps or flats if that spells some chords with fewer accidentals: Gb for F#.
    /// </summary>
    internal Key Plainest(IEnumerable<Chord> chords)
    {
        var twin = new Key(NoteName.FromFifths(Tonic.Fifths - (2 * Sharps)), Mode);
        Chord[] distinct = [.. chords.Distinct()];
        return Math.Abs(Sharps) == 6 && AccidentalsIn(twin) < AccidentalsIn(this) ? twin : this;

        int AccidentalsIn(Key key) => distinct.Sum(
            chord => chord.WithRoot(key.Spell(chord.Root.PitchClass)).Notes.Sum(note => note.Accidentals * note.Accidentals));
    }

    /// <summary>The key some semitones higher, spelled with the fewest sharps or flats.</summary>
    public Key Transpose(int semitones) => semitones % 12 == 0 ? this : FromPitchClass(Tonic.PitchClass + (semitones % 12), Mode);

    /// <summary>The name, such as <c>F major</c> or <c>C# minor</c>.</summary>
    public override string ToString() => $"{Tonic} {(Mode == KeyMode.Minor ? "minor" : "major")}";

    /// <summary>The key on a pitch class that has the simplest signature; F# major and Eb minor where two are level.</summary>
    public static Key FromPitchClass(int tonic, KeyMode mode) =>
        new(NoteName.FromPitchClass(tonic, mode == KeyMode.Minor ? -3 : -5), mode);

    /// <summary>
    /// The note that is to this key what a given one is to another, unless that needs more sharps or flats than is plain.
    /// </summary>
    internal NoteName Respell(NoteName name, Key from)
    {
        var moved = NoteName.FromFifths(name.Fifths + Sharps - from.Sharps);
        return Math.Abs(moved.Accidentals) <= Math.Max(1, Math.Abs(name.Accidentals)) ? moved : Spell(moved.PitchClass);
    }

    /// <summary>Whether a note needs no accidental: those are F to B on the line of fifths, moved along by each sharp.</summary>
    internal bool IsInSignature(NoteName name) => name.Fifths - Sharps is >= -1 and <= 5;

    /// <summary>Whatever the key, players know A# major as Bb, and Gb minor as F#m.</summary>
    private static Chord Playable(Chord chord) => (chord.Root.Fifths, chord.Formula.Semitones[1]) switch
    {
        ( >= SharpestPlainName, 4) => chord.WithRoot(NoteName.FromFifths(chord.Root.Fifths - 12)),
        ( <= FlattestPlainName, 3) => chord.WithRoot(NoteName.FromFifths(chord.Root.Fifths + 12)),
        _ => chord,
    };

    private static NoteName Plain(NoteName name) => name.Fifths switch
    {
        < FlattestPlainName => NoteName.FromPitchClass(name.PitchClass, FlattestPlainName),
        > SharpestPlainName => NoteName.FromPitchClass(name.PitchClass, SharpestPlainName - 11),
        _ => name,
    };

    /// <summary>A minor key's leading note counts as part of its scale, unless it would be a double sharp.</summary>
    private bool IsInScale(NoteName name) => Math.Abs(name.Accidentals) < 2
        && (IsInSignature(name) || (Mode == KeyMode.Minor && name.Fifths == Tonic.Fifths + 5));

    private static Key OnWheel(int sharps, KeyMode mode) =>
        FromPitchClass(((7 * sharps) + (mode == KeyMode.Minor ? 9 : 0)) % 12, mode);

    private static Key? FromCode(ReadOnlySpan<char> code)
    {
        if (code.Length is not (2 or 3) || !int.TryParse(code[..^1], NumberStyles.None, null, out int hour)
            || hour is < 1 or > 12)
        {
            return null;
        }

        // C major is 8 on Camelot's wheel, and 1 on Open Key's.
        return char.ToLowerInvariant(code[^1]) switch
        {
            'a' => OnWheel(hour - 8, KeyMode.Minor),
            'b' => OnWheel(hour - 8, KeyMode.Major),
            'm' => OnWheel(hour - 1, KeyMode.Minor),
            'd' => OnWheel(hour - 1, KeyMode.Major),
            _ => null,
        };
    }
}
