namespace Solfa;

/// <summary>
/// Groups beats into bars of 2, 3, 4, 5 or 7 by dynamic programming over the bar lines. It allows a change of metre, and the odd
/// bar of another length, where the evidence calls for one.
/// </summary>
internal static class BarFinder
{
    private const float OddBarCost = 8;
    private const float MeterChangeCost = 25;

    // Most music is in four, so another metre must explain each beat better by this much.
    private const float DupleCost = 0.8f;
    private const float TripleCost = 0.05f;
    private const float UnevenCost = 0.15f;

    private static readonly int[] UsualLengths = [4, 3, 2, 5, 7];

    /// <param name="evidence">For each beat, or equal part of one, the log likelihood ratio that it starts a bar.</param>
    /// <param name="beatsPerBar">The metre, if it is known.</param>
    /// <param name="partsPerBeat">How many entries of the evidence make a beat.</param>
    /// <returns>The prevailing beats in a bar, and each entry's number in its bar, from 1.</returns>
    public static (int BeatsPerBar, List<int> Numbers) Count(float[] evidence, int? beatsPerBar = null, int partsPerBeat = 1)
    {
        int[] meters = beatsPerBar is { } known ? [known] : UsualLengths;
        Bar?[] previous = new Bar?[evidence.Length * meters.Length];
        Bar? last = null;
        for (int start = 0; start < evidence.Length; start++)
        {
            for (int meter = 0; meter < meters.Length; meter++)
            {
                Bar bar = previous[(start * meters.Length) + meter] = BestEndingIn(start, meter);
                float score = bar.Score - (CostPerBeat(meters[meter]) * (evidence.Length - start));
                if (start + bar.Length >= evidence.Length && (last is null || score > last.Score))
                {
                    last = bar with { Score = score };
                }
            }
        }

        return Number(last, evidence.Length, partsPerBeat, meters[0]);

        Bar BestEndingIn(int start, int meter)
        {
            int length = partsPerBeat * meters[meter];
            float cost = CostPerBeat(meters[meter]);
            (Bar? before, float best) = (null, start < length ? -cost * start : float.NegativeInfinity);
            for (int other = 0; other < meters.Length; other++)
            {
                int full = partsPerBeat * meters[other];
                for (int gap = 1; gap <= Math.Min(start, full + 1); gap++)
                {
                    Bar candidate = previous[((start - gap) * meters.Length) + other]!;
                    float score = candidate.Score - (CostPerBeat(meters[other]) * gap)
                        - (gap == full ? 0 : OddBarCost) - (other == meter ? 0 : MeterChangeCost);
                    (before, best) = score > best ? (candidate, score) : (before, best);
                }
            }

            return new Bar(start, length, best + evidence[start], before);
        }
    }

    private static float CostPerBeat(int beatsPerBar) =>
        beatsPerBar switch { 2 => DupleCost, 3 => TripleCost, 4 => 0, _ => UnevenCost };

    private static (int, List<int>) Number(Bar? last, int count, int partsPerBeat, int fallback)
    {
        var numbers = new int[count];
        Dictionary<int, int> partsByLength = [];
        int prevailing = partsPerBeat * fallback;
        for (Bar? bar = last; bar is not null; count = bar.Start, bar = bar.Before)
        {
            // A pickup is the end of a bar.
            for (int part = bar.Before is null ? 0 : bar.Start; part < count; part++)
            {
                numbers[part] = part - bar.Start + 1 + (part < bar.Start ? bar.Length : 0);
            }

            partsByLength[bar.Length] = partsByLength.GetValueOrDefault(bar.Length) + count - bar.Start;
            prevailing = partsByLength[bar.Length] > partsByLength.GetValueOrDefault(prevailing) ? bar.Length : prevailing;
        }

        return (prevailing / partsPerBeat, [.. numbers]);
    }

    /// <summary>A bar line, with the length that its metre gives a bar and the best way to reach it.</summary>
    private sealed record Bar(int Start, int Length, float Score, Bar? Before);
}
