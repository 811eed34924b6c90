namespace Solfa;

/// <summary>
/// Fills a bar of one voice with symbols: rests between the notes, and ties wherever one sign would hide the beat.
/// </summary>
internal sealed class Copyist
{
    // From a breve down to the shortest note, with the dotted values between.
    private static readonly int[] Values =
        [.. new[] { 256, 192, 128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1 }.Select(count => count * Ticks.Shortest)];

    private readonly GridBar _bar;
    private readonly GridPulse[] _pulses;
    private readonly List<Tuplet> _tuplets;
    private readonly Func<GridNote, (NoteName Name, int Octave)> _spell;

    private Copyist(GridBar bar, IEnumerable<Stem> stems, Func<GridNote, (NoteName, int)> spell)
    {
        (_bar, _pulses, _spell) = (bar, [.. bar.Pulses()], spell);
        _tuplets = Tuplets.Of(bar, _pulses, [.. stems.SelectMany(stem => new[] { stem.Start, stem.End })]);
    }

    /// <summary>The stretch that a sign may cross freely: half of 4/4, and all of 3/4.</summary>
    private int GroupLength => _pulses[0].FullLength * (_pulses.Length % 3 == 0 ? 3 : 2);

    /// <param name="bar">The bar.</param>
    /// <param name="stems">In order. They may reach past either end of the bar.</param>
    /// <param name="spell">Gives a note's written name and octave.</param>
    public static List<Symbol> Write(GridBar bar, IReadOnlyList<Stem> stems, Func<GridNote, (NoteName, int)> spell)
    {
        if (stems.Count == 0 && !bar.IsPartial)
        {
            return [new Symbol(bar.Start, bar.Length, []) { IsBarRest = true }];
        }

        var copyist = new Copyist(bar, stems, spell);
        List<Symbol> symbols = [];
        long written = bar.FirstPrinted;
        foreach (Stem stem in stems)
        {
            symbols.AddRange(copyist.SymbolsOf(new Stem(written, stem.Start, [])));
            symbols.AddRange(copyist.SymbolsOf(stem));
            written = stem.End;
        }

        symbols.AddRange(copyist.SymbolsOf(new Stem(written, bar.End, [])));
        Beams.Join(symbols, bar, copyist._pulses);
        return symbols;
    }

    private IEnumerable<Symbol> SymbolsOf(Stem stem)
    {
        for (long tick = Math.Max(stem.Start, _bar.FirstPrinted), end = Math.Min(stem.End, _bar.End); tick < end;)
        {
            Tuplet? next = _tuplets.Find(tuplet => tuplet.End > tick), within = next?.Start <= tick ? next : null;
            int room = (int)(Math.Min(end, within?.End ?? next?.Start ?? end) - tick);
            int length = within is null
                ? Values.First(value => value <= room && ShowsTheBeat(tick, value, isRest: stem.Notes.Count == 0))
                : Values.Select(value => value / within.Actual * within.Normal).First(value => value <= room);
            Head[] heads = HeadsOf(stem, isTiedBack: tick > stem.Start, isTiedOn: tick + length < stem.End);
            yield return new Symbol(tick, length, heads) { Tuplet = within };
            tick += length;
        }
    }

    private Head[] HeadsOf(Stem stem, bool isTiedBack, bool isTiedOn) =>
    [
        .. from note in stem.Notes
           orderby note.Midi
           let written = _spell(note)
           select new Head(note, written.Name, written.Octave, isTiedBack, isTiedOn),
    ];

    private bool ShowsTheBeat(long tick, int length, bool isRest)
    {
        GridPulse pulse = Array.Find(_pulses, pulse => pulse.End > tick);
        int offset = (int)(tick - pulse.Start), inGroup = (int)(tick - _bar.Start) % GroupLength;
        if (offset + length <= pulse.Length)
        {
            return length == Ticks.Shortest || FitsInPulse(pulse, offset, length, isRest);
        }

        if (isRest)
        {
            return inGroup == 0 && length == GroupLength && _pulses.All(other => other.FullLength == pulse.FullLength);
        }

        bool fillsPulses = offset == 0 && _pulses.Any(last => last.End == tick + length);
        bool isDottedOrSyncopated = !pulse.IsTernary && offset % (pulse.FullLength / 2) == 0
            && 2 * length / pulse.FullLength is 2 or 3 && length % (pulse.FullLength / 2) == 0;
        return fillsPulses || (isDottedOrSyncopated && inGroup + length <= GroupLength && _bar.Meter.Denominator <= 4);
    }

    private static bool FitsInPulse(GridPulse pulse, int offset, int length, bool isRest)
    {
        int unit = pulse.FullLength / (pulse.IsTernary ? 3 : 2);
        bool staysInUnit = (offset % unit) + length <= unit;
        if (isRest)
        {
            return offset == 0 ? length % unit == 0 || staysInUnit : staysInUnit && offset % length == 0;
        }

        bool isOnHalfUnits = offset % (unit / 2) == 0 && length % (unit / 2) == 0;
        return staysInUnit || (isOnHalfUnits && (!pulse.IsTernary || offset % unit == 0 || 2 * length == pulse.FullLength));
    }
}
