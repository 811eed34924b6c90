using System.Numerics;

namespace Solfa;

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
    public static double[] Scores(IReadOnlyList<ChordPair> pairs) => [.. Rules.Select(rule => Score(pairs, rule.Agrees))];

    /// <summary>
    /// Cuts the reference's time wherever either side changes. As in mir_eval, a label lasts until the next one starts, and there
    /// is no chord before the first answer or after the last.
    /// </summary>
    public static List<ChordPair> Align(IReadOnlyList<LabeledSpan> reference, IReadOnlyList<LabeledSpan> answers)
    {
        double start = reference[0].StartSeconds, end = reference.Max(span => span.EndSeconds);
        double answersEnd = answers.Count == 0 ? start : answers.Max(span => span.EndSeconds);
        IEnumerable<double> changes = [.. reference.Concat(answers).Select(span => span.StartSeconds), end, answersEnd];
        double[] cuts = [.. changes.Where(time => time >= start && time <= end).Distinct().Order()];

        List<ChordPair> pairs = [];
        int expected = 0, given = -1;
        foreach ((double from, double to) in cuts.Zip(cuts.Skip(1)))
        {
            expected = LastStarted(reference, expected, from);
            given = LastStarted(answers, given, from);
            HarteChord answer = given < 0 || from >= answersEnd ? HarteChord.None : answers[given].Chord;
            pairs.Add(new ChordPair(reference[expected].Chord, answer, to - from));
        }

        return pairs;
    }

    private static double Score(IEnumerable<ChordPair> pairs, Func<HarteChord, HarteChord, bool?> rule)
    {
        double judged = 0, agreed = 0;
        foreach ((HarteChord reference, HarteChord answer, double weight) in pairs)
        {
            if (reference != HarteChord.Unknown && rule(reference, answer) is { } agrees)
            {
                judged += weight;
                agreed += agrees ? weight : 0;
            }
        }

        return agreed / judged;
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

    private static bool? Mirex(HarteChord reference, HarteChord answer)
    {
        if (reference.Root < 0)
        {
            return answer.Root < 0;
        }

        return HasEnough(reference.Notes) ? HasEnough(reference.PitchClasses & answer.PitchClasses) : null;

        static bool HasEnough(int notes) => BitOperations.PopCount((uint)notes) >= MirexSharedNotes;
    }
}
