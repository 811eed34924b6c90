using System.Numerics;

namespace Solfa;

/// <summary>A stretch of time with a chord label.</summary>
internal sealed record LabeledSpan(double StartSeconds, double EndSeconds, HarteChord Chord)
{
    public static LabeledSpan Of(ChordSegment segment) => new(segment.StartSeconds, segment.EndSeconds, HarteChord.Of(segment.Chord));
}

/// <summary>A reference chord, the answer that was given to it, and how much the pair counts.</summary>
internal sealed record ChordPair(HarteChord Reference, HarteChord Answer, double Weight);

/// <summary>The share of time for which the answer agrees with the reference, by the rules of MIREX and mir_eval.</summary>
internal static class ChordOverlap
{
    // Bit n is the note n semitones above the root.
    private const int UpToFifth = 0xFF;
    private const int MinorThird = 1 << 3;
    private const int Major = 1 | (1 << 4) | (1 << 7);
    private const int Minor = 1 | MinorThird | (1 << 7);
    private const int MinorSeventh = 1 << 10;
    private const int MajorSeventh = 1 << 11;
    private const int MirexSharedNotes = 3;

    /// <summary>Each rule tells whether a pair agrees, or gives null where the reference is outside its vocabulary.</summary>
    public static IReadOnlyList<(string Name, Func<HarteChord, HarteChord, bool?> Agrees)> Rules { get; } =
    [
        ("root", (reference, answer) => reference.Root == answer.Root),
        .. WithAndWithoutBass("majmin", UpToFifth, notes => notes == 0 || (notes & UpToFifth) is Major or Minor),
        .. WithAndWithoutBass("thirds", MinorThird, _ => true),
        .. WithAndWithoutBass("triads", UpToFifth, _ => true),
        .. WithAndWithoutBass("sevenths", ~0, notes =>
            notes is 0 or Major or Minor or (Major | MajorSeventh) or (Major | MinorSeventh) or (Minor | MinorSeventh)),
        .. WithAndWithoutBass("tetrads", ~0, _ => true),
        ("mirex", Mirex),
    ];

    /// <summary>Every rule's score from 0 to 1; NaN where no reference chord is in its vocabulary.</summary>
    public static double[] Scores(IReadOnlyList<ChordPair> pairs) =>
    [
        .. from rule in Rules
           let judged = pairs.Where(pair => pair.Reference != HarteChord.Unknown)
               .Select(pair => (pair.Weight, Agrees: rule.Agrees(pair.Reference, pair.Answer))).ToArray()
           select judged.Where(pair => pair.Agrees == true).Sum(pair => pair.Weight)
               / judged.Where(pair => pair.Agrees is not null).Sum(pair => pair.Weight),
    ];

    /// <summary>
    /// Cuts the reference's time wherever either side changes. As in mir_eval, a label lasts until the next one starts, and there
    /// is no chord before the first answer or after the last.
    /// </summary>
    public static List<ChordPair> Align(IReadOnlyList<LabeledSpan> reference, IReadOnlyList<LabeledSpan> answers)
    {
        (double start, double end) = (reference[0].StartSeconds, reference.Max(span => span.EndSeconds));
        double answersEnd = answers.Count == 0 ? start : answers.Max(span => span.EndSeconds);
        double[] cuts = [.. reference.Concat(answers).Select(span => span.StartSeconds).Append(end).Append(answersEnd)
            .Where(time => time >= start && time <= end).Distinct().Order()];
        List<ChordPair> pairs = [];
        for (int cut = 0, expected = 0, given = -1; cut < cuts.Length - 1; cut++)
        {
            (expected, given) = (LastStarted(reference, expected, cuts[cut]), LastStarted(answers, given, cuts[cut]));
            HarteChord answer = given < 0 || cuts[cut] >= answersEnd ? HarteChord.None : answers[given].Chord;
            pairs.Add(new ChordPair(reference[expected].Chord, answer, cuts[cut + 1] - cuts[cut]));
        }

        return pairs;
    }

    private static int LastStarted(IReadOnlyList<LabeledSpan> spans, int known, double seconds)
    {
        while (known + 1 < spans.Count && spans[known + 1].StartSeconds <= seconds)
        {
            known++;
        }

        return known;
    }

    private static (string, Func<HarteChord, HarteChord, bool?>)[] WithAndWithoutBass(
        string name, int compared, Func<int, bool> isInVocabulary)
    {
        return [(name, Agrees), ($"{name}_inv", AgreesWithBass)];

        bool? AgreesWithBass(HarteChord reference, HarteChord answer) =>
            Agrees(reference, answer) is { } same ? same && reference.Bass == answer.Bass : null;

        bool? Agrees(HarteChord reference, HarteChord answer) => isInVocabulary(reference.Notes)
            ? reference.Root == answer.Root && ((reference.Notes ^ answer.Notes) & compared) == 0 && answer != HarteChord.Unknown
            : null;
    }

    private static bool? Mirex(HarteChord reference, HarteChord answer) =>
        reference.Root < 0 ? answer.Root < 0
        : BitOperations.PopCount((uint)reference.Notes) < MirexSharedNotes ? null
        : BitOperations.PopCount((uint)(reference.PitchClasses & answer.PitchClasses)) >= MirexSharedNotes;
}
