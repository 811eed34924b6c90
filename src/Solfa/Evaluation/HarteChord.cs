using System.Globalization;
using System.Text.RegularExpressions;

namespace Solfa;

/// <summary>
/// Any chord that a Harte label can name, as the field's metrics see it: a root, and notes within the octave above it.
/// It reads more than <see cref="Solfa.Chord"/> does, because reference labels use the whole grammar.
/// </summary>
public sealed partial record HarteChord
{
    private const int MaxLength = 100;

    // The shorthands that no ChordQuality has, by their notes within the octave.
    private static readonly Dictionary<string, int[]> OtherShorthands = new()
    {
        [""] = [0],
        ["1"] = [0],
        ["aug7"] = [0, 4, 8, 10],
        ["minmaj7"] = [0, 3, 7, 11],
        ["maj9"] = [0, 4, 7, 11],
        ["maj11"] = [0, 4, 7, 11],
        ["maj13"] = [0, 4, 7, 11],
        ["min9"] = [0, 3, 7, 10],
        ["min11"] = [0, 3, 7, 10],
        ["min13"] = [0, 3, 7, 10],
        ["11"] = [0, 4, 7, 10],
        ["13"] = [0, 4, 7, 10],
    };

    private HarteChord(int root, int notes, int bass, Chord? chord, string name) =>
        (Root, Notes, Bass, Chord, Name) = (root, notes, bass, chord, name);

    /// <summary>N: nothing, or nothing that is a chord, sounds.</summary>
    public static HarteChord None { get; } = new(-1, 0, -1, null, ChordSegment.NoChordName);

    /// <summary>X: a chord that the labeller could not name. It is left out of every score.</summary>
    public static HarteChord Unknown { get; } = new(-1, -1, -1, null, "X");

    /// <summary>The same chord as Solfa names it, if it can.</summary>
    public Chord? Chord { get; }

    /// <summary>What to call it in tables and charts.</summary>
    public string Name { get; }

    /// <summary>The root's pitch class; -1 for no chord and for an unknown one.</summary>
    internal int Root { get; }

    /// <summary>Bit n is set where the note n semitones above the root sounds; all are for an unknown chord.</summary>
    internal int Notes { get; }

    /// <summary>The bass's semitones above the root; -1 where there is no root.</summary>
    internal int Bass { get; }

    /// <summary>The notes as pitch classes, bit 0 being C.</summary>
    internal int PitchClasses => Root < 0 ? Notes : ((Notes << Root) | (Notes >> (12 - Root))) & 0xFFF;

    [GeneratedRegex(
        @"^(?<root>[A-G][b#♭♯]{0,2})(:(?<shorthand>\w*)(\((?<degrees>[^()]+)\))?)?(/(?<bass>[b#]*\d+))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Grammar { get; }

    /// <summary>The label of one of Solfa's answers.</summary>
    public static HarteChord Of(Chord? answer)
    {
        if (answer is not { } chord)
        {
            return None;
        }

        int bass = (chord.Bass.PitchClass + 12 - chord.Root.PitchClass) % 12;
        return new HarteChord(chord.Root.PitchClass, MaskOf(WithinOctave(chord.Quality)) | (1 << bass), bass, chord, chord.Name);
    }

    /// <summary>Reads a Harte label or a lead-sheet name; null if it is neither.</summary>
    public static HarteChord? Parse(string text) => (text = text.Trim()).ToUpperInvariant() switch
    {
        "N" or "NC" or "N.C." or "N.C" => None,
        "X" => Unknown,
        { Length: > MaxLength } => null,
        _ => Solfa.Chord.TryParse(text, out Chord chord) ? Of(chord) : ParseGrammar(text),
    };

    private static HarteChord? ParseGrammar(string text)
    {
        GroupCollection parts = Grammar.Match(text).Groups;
        string shorthand = parts["shorthand"].Value;
        int bassFifths = 0;
        int[]? semitones = shorthand.Length > 0 && ChordFormula.TryFind(shorthand, out ChordQuality quality)
            ? WithinOctave(quality)
            : OtherShorthands.GetValueOrDefault(shorthand.ToLowerInvariant());
        if (semitones is null || !NoteName.TryParse(parts["root"].ValueSpan, out NoteName root)
            || (parts["bass"].Success && !Degree.TryParse(parts["bass"].ValueSpan, out bassFifths))
            || Edit(semitones, parts["degrees"].Value) is not { } notes)
        {
            return null;
        }

        int bass = Degree.Semitones(bassFifths);
        return new HarteChord(root.PitchClass, notes | (1 << bass), bass, null, text);
    }

    /// <summary>Adds the listed degrees and drops the starred. As in mir_eval, those beyond the octave are ignored.</summary>
    private static int? Edit(int[] semitones, string degrees)
    {
        var counts = new int[12];
        Array.ForEach(semitones, note => counts[note] = 1);
        string[] edits = degrees.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (string edit in edits.Distinct())
        {
            string degree = edit.TrimStart('*');
            if (!Degree.TryParse(degree, out int fifths))
            {
                return null;
            }

            if (IsWithinOctave(degree, fifths))
            {
                counts[Degree.Semitones(fifths)] += edit.StartsWith('*') ? -1 : 1;
            }
        }

        return MaskOf(Enumerable.Range(0, 12).Where(note => counts[note] > 0));
    }

    private static bool IsWithinOctave(string degree, int fifths)
    {
        int accidentals = NoteName.FromFifths(fifths).Accidentals;
        int octave = (int.Parse(degree.TrimStart('b', '#'), CultureInfo.InvariantCulture) - 1) / 7;
        int naturalSemitones = (12 * octave) + Degree.Semitones(fifths - (7 * accidentals));
        return naturalSemitones + accidentals < 12;
    }

    private static int[] WithinOctave(ChordQuality quality)
    {
        int[] semitones = ChordFormula.Of(quality).Semitones;
        bool hasNinth = semitones[^1] == 2;
        return hasNinth ? semitones[..^1] : semitones;
    }

    private static int MaskOf(IEnumerable<int> semitones) => semitones.Sum(note => 1 << note);
}
