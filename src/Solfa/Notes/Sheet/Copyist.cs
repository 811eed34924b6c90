namespace Solfa;

/// <summary>Fills a bar with symbols: rests between the notes, and ties wherever one symbol would hide the beat.</summary>
/// <param name="barTicks">The length of a bar.</param>
internal sealed class Copyist(int barTicks)
{
    private const int Beat = LeadSheet.TicksPerBeat;
    private const int Sixteenth = Beat / 4;

    // From a whole note to a sixteenth, with the dotted values between.
    private static readonly int[] PlainLengths = [48, 36, 24, 18, 12, 9, 6, 3];

    /// <param name="notes">In order, in ticks from the bar's start. They may reach past either end of it.</param>
    public List<SheetNote> Write(IEnumerable<(int Start, int End, int Midi)> notes)
    {
        List<SheetNote> symbols = [];
        int written = 0;
        foreach ((int start, int end, int midi) in notes)
        {
            symbols.AddRange(SymbolsOf(written, start, midi: null));
            symbols.AddRange(SymbolsOf(start, end, midi));
            written = end;
        }

        symbols.AddRange(SymbolsOf(written, barTicks, midi: null));
        return symbols;
    }

    private static bool ShowsTheBeat(int tick, int length, bool isRest)
    {
        bool staysInBeat = length <= Beat - (tick % Beat);
        bool startsOnStrongBeat = tick % (2 * Beat) == 0;
        if (isRest)
        {
            return staysInBeat || (startsOnStrongBeat && length == 2 * Beat);
        }

        bool fillsWholeBeats = tick % Beat == 0 && length % Beat == 0;
        bool isUsualSyncopation = tick % (2 * Beat) == Beat / 2 && length is Beat or (3 * Beat / 2);
        return staysInBeat || startsOnStrongBeat || fillsWholeBeats || isUsualSyncopation;
    }

    private IEnumerable<SheetNote> SymbolsOf(int start, int end, int? midi)
    {
        bool isRest = midi is null;
        int tick = Math.Max(0, start), endInBar = Math.Min(end, barTicks);
        while (tick < endInBar)
        {
            int ticks = LongestSymbol(tick, endInBar, isRest);
            yield return new SheetNote(
                tick, ticks, midi, IsTiedBack: !isRest && tick > start, IsTiedOn: !isRest && tick + ticks < end);
            tick += ticks;
        }
    }

    private int LongestSymbol(int tick, int end, bool isRest)
    {
        int room = end - tick;
        if (isRest && room == barTicks)
        {
            return barTicks;
        }

        bool startsInTriplet = tick % Sixteenth != 0, endsInTriplet = end % Sixteenth != 0;
        if (startsInTriplet || (endsInTriplet && room < Beat))
        {
            return Math.Min(room, Beat - (tick % Beat));
        }

        // A triplet starts on its beat, so whatever leads into it stops there.
        room -= endsInTriplet ? end % Beat : 0;
        return PlainLengths.First(length => length <= room && ShowsTheBeat(tick, length, isRest));
    }
}
