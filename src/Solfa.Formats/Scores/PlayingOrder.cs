using System.Numerics;

namespace Solfa.Formats;

/// <summary>Follows repeats, endings, da capo and dal segno. By custom, repeats are not taken after a jump back.</summary>
internal static class PlayingOrder
{
    /// <summary>The index of each bar as it is played, and which time through its section that is.</summary>
    public static IEnumerable<(int Index, int Pass)> Of(List<WrittenBar> bars)
    {
        int[] lastEndings = LastEndings(bars);
        bool[] repeatsAfterJump = RepeatsAfterJump(bars);
        var visits = new int[bars.Count];
        HashSet<int> jumpsTaken = [];
        int sectionStart = 0, pass = 1, jumpOrigin = -1;
        for (int index = 0; index < bars.Count; index++)
        {
            WrittenBar bar = bars[index];
            bool hasJumped = index <= jumpOrigin;
            if (index != sectionStart && StartsSection(bars, index))
            {
                (sectionStart, pass) = (index, 1);
            }

            bool skipsRepeat = hasJumped && !repeatsAfterJump[sectionStart];
            if (bar.Endings != 0 && (bar.Endings & (1 << (skipsRepeat ? lastEndings[index] : pass))) == 0)
            {
                continue;
            }

            yield return (index, hasJumped ? pass + 1 : pass);
            int visit = Math.Min(++visits[index], WrittenBar.MaxPasses + 1);
            bool? isItsTime = bar.JumpTimes == 0 ? null : (bar.JumpTimes & (1 << visit)) != 0;
            if (bar.Has(BarSigns.Fine) && (isItsTime ?? hasJumped))
            {
                break;
            }

            if (bar.Has(BarSigns.ToCoda) && (isItsTime ?? hasJumped) && CodaOf(bars, index) is { } coda)
            {
                (index, sectionStart, pass, jumpOrigin) = (coda - 1, coda, 1, -1);
            }
            else if (!skipsRepeat && bar.Has(BarSigns.RepeatEnd) && pass < Math.Max(bar.Passes, lastEndings[index]))
            {
                (index, pass) = (sectionStart - 1, pass + 1);
            }
            else if (bar.Has(BarSigns.DaCapo | BarSigns.DalSegno) && (isItsTime ?? jumpsTaken.Add(index)))
            {
                int target = bar.Has(BarSigns.DaCapo) ? 0 : SegnoOf(bars, index);
                (index, sectionStart, pass, jumpOrigin) = (target - 1, target, 1, index);
            }
        }
    }

    /// <summary>The segno of the jump's name, or else the nearest before it.</summary>
    private static int SegnoOf(List<WrittenBar> bars, int from) =>
        Named(bars, BarSigns.Segno, bars[from].SignNames.GetValueOrDefault(BarSigns.DalSegno))
            ?? Math.Max(0, bars.FindLastIndex(from, bar => bar.Has(BarSigns.Segno)));

    /// <summary>The coda of the jump's name, or else the last; null if that is not ahead.</summary>
    private static int? CodaOf(List<WrittenBar> bars, int from)
    {
        int coda = Named(bars, BarSigns.Coda, bars[from].SignNames.GetValueOrDefault(BarSigns.ToCoda))
            ?? bars.FindLastIndex(bar => bar.Has(BarSigns.Coda));
        return coda > from ? coda : null;
    }

    private static int? Named(List<WrittenBar> bars, BarSigns sign, string? name) =>
        name is not null && bars.FindLastIndex(bar => bar.SignNames.GetValueOrDefault(sign) == name) is >= 0 and int index
            ? index
            : null;

    private static bool StartsSection(List<WrittenBar> bars, int index) => bars[index].Has(BarSigns.RepeatStart)
        || (index > 0 && bars[index].Endings == 0 && (bars[index - 1].Endings != 0 || bars[index - 1].Has(BarSigns.RepeatEnd)));

    /// <summary>For each bar, whether the next repeat is marked to be taken after a jump back.</summary>
    private static bool[] RepeatsAfterJump(List<WrittenBar> bars)
    {
        var repeats = new bool[bars.Count + 1];
        for (int index = bars.Count - 1; index >= 0; index--)
        {
            repeats[index] = bars[index].Has(BarSigns.RepeatEnd) ? bars[index].RepeatsAfterJump : repeats[index + 1];
        }

        return repeats;
    }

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
