namespace Solfa;

/// <summary>A chord with its spelling and its bass note. The default value is C major.</summary>
public readonly record struct Chord
{
    private readonly int _bassFifths;

    /// <summary>Creates a chord, over its root unless another bass note is given.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The quality is not one of <see cref="ChordQuality"/>.</exception>
    public Chord(NoteName root, ChordQuality quality, NoteName? bass = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)quality, (uint)ChordFormula.Count, nameof(quality));
        (Root, Quality) = (root, quality);
        if (bass is { } lowest)
        {
            _bassFifths = SpellBass(lowest.Fifths - root.Fifths);
        }
    }

    /// <summary>The note that the chord is named after.</summary>
    public NoteName Root { get; }

    /// <summary>The kind of chord.</summary>
    public ChordQuality Quality { get; }

    /// <summary>The lowest note, which is the root unless the chord is inverted.</summary>
    public NoteName Bass => NoteFifthsAbove(_bassFifths);

    /// <summary>The notes from the root up, spelled by their intervals: D# major has an F double sharp.</summary>
    public IReadOnlyList<NoteName> Notes => Array.ConvertAll(Formula.Fifths, ToneFifthsAbove);

    /// <summary>The name on a lead sheet, such as <c>C</c>, <c>Bbm7</c> or <c>C/E</c>.</summary>
    public string Name => IsInverted ? $"{Root}{Formula.Suffix}/{Bass}" : $"{Root}{Formula.Suffix}";

    /// <summary>The Harte label that research tools read, such as <c>C:maj</c>, <c>Bb:min7</c> or <c>C:maj/3</c>.</summary>
    public string Label => IsInverted ? $"{Root}:{Formula.Harte}/{Degree.Format(_bassFifths)}" : $"{Root}:{Formula.Harte}";

    internal ChordFormula Formula => ChordFormula.Of(Quality);

    internal bool IsInverted => _bassFifths != 0;

    /// <summary>The same chord with its root in the bass.</summary>
    public Chord InRootPosition => new(Root, Quality);

    /// <summary>Bit n is set where pitch class n is among <see cref="Notes"/>.</summary>
    public int PitchClassMask
    {
        get
        {
            int mask = 0;
            foreach (int semitones in Formula.Semitones)
            {
                mask |= 1 << ((Root.PitchClass + semitones) % 12);
            }

            return mask;
        }
    }

    /// <summary>Reads a lead-sheet name or a Harte label, such as <c>F#m7</c>, <c>C/E</c> or <c>Bb:min7</c>.</summary>
    /// <exception cref="FormatException">The text is not a chord of any <see cref="ChordQuality"/>.</exception>
    public static Chord Parse(string text) => TryParse(text, out Chord chord)
        ? chord
        : throw new FormatException($"'{text}' is not a chord such as C, F#m7, C/E or Bb:min7.");

    /// <summary>Like <see cref="Parse"/>, but tells whether it worked.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Chord chord)
    {
        chord = default;
        text = text.Trim();

        // The slash of 6/9 brings no bass, except in a Harte label.
        int sixNine = text.Contains(':') ? -1 : text.IndexOf("6/9", StringComparison.Ordinal), slash = text.LastIndexOf('/');
        slash = sixNine >= 0 && slash == sixNine + 1 ? -1 : slash;
        ReadOnlySpan<char> name = slash < 0 ? text : text[..slash];
        int rootLength = NoteName.ReadPrefix(name, out NoteName root);
        if (rootLength == 0 || !TryParseQuality(name[rootLength..], out ChordQuality quality))
        {
            return false;
        }

        NoteName bass = root;
        if (slash >= 0 && !TryParseBass(text[(slash + 1)..], root, out bass))
        {
            return false;
        }

        chord = new Chord(root, quality, bass);
        return true;
    }

    /// <summary>
    /// The chord some semitones higher, in its most usual spelling. <see cref="Key.Spell(Chord)"/> suits it to a key.
    /// </summary>
    public Chord Transpose(int semitones) =>
        default(Key).Spell(WithRoot(NoteName.FromPitchClass(Root.PitchClass + (semitones % 12))));

    /// <summary>The same as <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>The same quality and inversion on another root.</summary>
    internal Chord WithRoot(NoteName root) => new(root, Quality, NoteName.FromFifths(root.Fifths + _bassFifths));

    /// <summary>One of <see cref="Notes"/> by the plain name that a root or a bass takes.</summary>
    internal NoteName NoteAt(int index) => NoteFifthsAbove(Formula.Fifths[index]);

    /// <summary>A lead sheet may bracket the end of a name, as in m7(b5). Harte's brackets mean something else.</summary>
    private static bool TryParseQuality(ReadOnlySpan<char> text, out ChordQuality quality)
    {
        string suffix = text.TrimStart(":_ ").ToString();
        return ChordFormula.TryFind(suffix, out quality)
            || (text is [not ':', .., ')'] && suffix[..^1].Split('(') is [var name, var extension]
                && ChordFormula.TryFind(name + (extension is "9" or "2" ? "add" : "") + extension, out quality));
    }

    /// <summary>Reads a note, as in C/E, or a degree above the root, as in C:maj/3.</summary>
    private static bool TryParseBass(ReadOnlySpan<char> text, NoteName root, out NoteName bass)
    {
        if (!Degree.TryParse(text, out int fifths))
        {
            return NoteName.TryParse(text, out bass);
        }

        bass = NoteName.FromFifths(root.Fifths + fifths);
        return true;
    }

    private NoteName ToneFifthsAbove(int fifths) => NoteName.FromFifths(Root.Fifths + fifths).Simplify(maxAccidentals: 2);

    private NoteName NoteFifthsAbove(int fifths) => NoteName.FromFifths(Root.Fifths + fifths).Simplify(maxAccidentals: 1);

    /// <summary>A bass that sounds like one of the chord's notes is spelled as that note, and any other as labels can.</summary>
    private int SpellBass(int fifths)
    {
        int tone = Formula.Semitones.AsSpan().IndexOf(Degree.Semitones(fifths));
        return tone >= 0 ? Formula.Fifths[tone] : NoteName.FromFifths(fifths).Simplify(maxAccidentals: 2).Fifths;
    }
}
