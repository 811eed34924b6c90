using System.Numerics;

namespace Solfa.Formats;

/// <summary>Follows repeats, endings, da capo and dal segno. By custom, repeats are not taken after a jump back.</summary>
internal static class PlayingOrder
{
    /// <summary>The index of each bar as it is played, and which time through its section that is.</summary>
    public static IEnumerable<(int Index, int Pass)> Of(List<WrittenBar> bars)
    {
        int[] lastEndings = LastEndings(bars);
        int coda = bars.FindLastIndex(bar => bar.Has(BarSigns.Coda));
        HashSet<int> jumpsTaken = [];
        int sectionStart = 0, pass = 1;
        bool hasJumped = false;
        for (int index = 0; index < bars.Count; index++)
        {
            WrittenBar bar = bars[index];
            if (index != sectionStart && StartsSection(bars, index))
            {
                (sectionStart, pass) = (index, 1);
            }

            if (bar.Endings != 0 && (bar.Endings & (1 << (hasJumped ? lastEndings[index] : pass))) == 0)
            {
                continue;
            }

            yield return (index, hasJumped ? pass + 1 : pass);
            if (hasJumped && bar.Has(BarSigns.Fine))
            {
                break;
            }

            if (hasJumped && bar.Has(BarSigns.ToCoda) && coda > index)
            {
                (index, sectionStart, hasJumped) = (coda - 1, coda, false);
            }
            else if (!hasJumped && bar.Has(BarSigns.RepeatEnd) && pass < Math.Max(bar.Passes, lastEndings[index]))
            {
                (index, pass) = (sectionStart - 1, pass + 1);
            }
            else if (bar.Has(BarSigns.DaCapo | BarSigns.DalSegno) && jumpsTaken.Add(index))
            {
                int target = bar.Has(BarSigns.DaCapo)
                    ? 0
                    : Math.Max(0, bars.FindLastIndex(index, other => other.Has(BarSigns.Segno)));
                (index, sectionStart, pass, hasJumped) = (target - 1, target, 1, true);
            }
        }
    }

    private static bool StartsSection(List<WrittenBar> bars, int index) => bars[index].Has(BarSigns.RepeatStart)
        || (index > 0 && bars[index].Endings == 0 && (bars[index - 1].Endings != 0 || bars[index - 1].Has(BarSigns.RepeatEnd)));

    /// <summary>For each bar in a row of endings, the number of the last of them.</summary>
    private static int[] LastEndings(List<WrittenBar> bars)
    {
        var last = new int[bars.Count + 1];
        for (int index = bars.Count - 1; index >= 0; index--)
        {
            last[index] = bars[index].Endings == 0 ? 0 : Math.Max(last[index + 1], BitOperations.Log2((uint)bars[index].Endings));
        }

        return last;
    }
}
