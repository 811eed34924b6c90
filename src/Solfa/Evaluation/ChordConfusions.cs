namespace Solfa;

/// <summary>
/// Which chords, and which types of chord, were taken for which. An answer is right when it has the reference's root and type,
/// whatever its bass; aug and dim7 chords with the same notes count as one.
/// </summary>
public sealed class ChordConfusions
{
    /// <summary>The column for an answer of the right type on another root.</summary>
    public const string WrongRoot = "wrong root";

    private const string OtherType = "other";

    /// <summary>Counts the seconds of some recordings together.</summary>
    public ChordConfusions(IEnumerable<ChordComparison> comparisons)
        : this(comparisons.SelectMany(comparison => comparison.Pairs))
    {
    }

    internal ChordConfusions(IEnumerable<ChordPair> pairs)
    {
        ChordPair[] known = [.. pairs.Where(pair => pair.Reference != HarteChord.Unknown)];
        ByChord = new ConfusionMatrix(known.Select(pair =>
            (NameOf(pair.Reference), (string?)NameOf(IsRight(pair) ? pair.Reference : pair.Answer), pair.Weight)));
        ByType = new ConfusionMatrix(known.Select(pair => (TypeOf(pair.Reference), (string?)AnsweredType(pair), pair.Weight)));
    }

    /// <summary>By root and type, such as Am.</summary>
    public ConfusionMatrix ByChord { get; }

    /// <summary>By type alone, such as min.</summary>
    public ConfusionMatrix ByType { get; }

    /// <summary>The name without its bass, in one spelling.</summary>
    internal static string NameOf(HarteChord label) =>
        label.Chord is { } chord ? default(Key).Spell(chord.InRootPosition).Name : label.Name;

    private static bool IsRight(ChordPair pair) => pair is { Reference.Chord: { } reference, Answer.Chord: { } answer }
        ? reference.Representative() == answer.Representative()
        : (pair.Reference.Root, pair.Reference.Notes) == (pair.Answer.Root, pair.Answer.Notes);

    private static string AnsweredType(ChordPair pair)
    {
        if (IsRight(pair))
        {
            return TypeOf(pair.Reference);
        }

        return TypeOf(pair.Answer) == TypeOf(pair.Reference) ? WrongRoot : TypeOf(pair.Answer);
    }

    private static string TypeOf(HarteChord label) =>
        label.Chord?.Formula.Harte ?? (label == HarteChord.None ? ChordSegment.NoChordLabel : OtherType);
}
