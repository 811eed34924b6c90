namespace Solfa;

/// <summary>One voice in one bar.</summary>
/// <param name="Staff">Its staff, from 0 at the top.</param>
/// <param name="Voice">Its place on that staff, from 0 for the upper voice.</param>
/// <param name="Symbols">What fills the bar.</param>
internal sealed record VoiceLine(int Staff, int Voice, IReadOnlyList<Symbol> Symbols);

/// <summary>One part as it is printed: its staves, and what stands on them in each bar.</summary>
internal sealed class SheetPart
{
    // By the median note. Under E flat 4, the treble clef an octave down needs fewer ledger lines.
    private const int LowestTrebleMidi = 63;
    private const int LowestTenorMidi = 53;

    private readonly BarGrid _grid;
    private readonly GridNote[] _notes;

    public SheetPart(int index, BarGrid grid, InstrumentKey instrument)
    {
        ScorePart part = grid.Score.Parts[index];
        (Index, Name, _grid, _notes) = (index, part.Name, grid, Quantizer.Quantize(part, grid));
        int median = _notes.Select(note => note.Midi).Order().DefaultIfEmpty(LowestTrebleMidi).ElementAt(_notes.Length / 2);
        bool isGrand = _notes.Any(note => note.Staff > 0);
        Transposition = Transposition.For(instrument, median) is var moved && isGrand ? moved with { Octaves = 0 } : moved;
        Clefs = isGrand ? [Clef.Treble, Clef.Bass]
            : instrument != InstrumentKey.C || median >= LowestTrebleMidi ? [Clef.Treble]
            : [median >= LowestTenorMidi ? Clef.TrebleOctaveDown : Clef.Bass];
    }

    /// <summary>Its place in the score's parts.</summary>
    public int Index { get; }

    public string Name { get; }

    /// <summary>One for each staff, from the top.</summary>
    public IReadOnlyList<Clef> Clefs { get; }

    public Transposition Transposition { get; }

    /// <summary>Its notes in order of their starts.</summary>
    public IReadOnlyList<GridNote> Notes => _notes;

    /// <summary>The voices of each bar in turn. A staff shows those that have notes there, or else a rest.</summary>
    public IEnumerable<List<VoiceLine>> Write(IEnumerable<GridBar> bars)
    {
        (Queue<Stem>[] Voices, Accidentals Accidentals)[] staves =
        [
            .. Clefs.Select((_, staff) => (
                Voices.Of(_notes.Where(note => note.Staff == staff)).Select(voice => new Queue<Stem>(voice)).ToArray(),
                new Accidentals())),
        ];
        foreach (GridBar bar in bars)
        {
            yield return [.. staves.SelectMany((staff, index) => WriteStaff(bar, index, staff.Voices, staff.Accidentals))];
        }
    }

    private static Stem[] StemsIn(GridBar bar, Queue<Stem> voice)
    {
        while (voice.TryPeek(out Stem? past) && past.End <= bar.FirstPrinted)
        {
            voice.Dequeue();
        }

        return [.. voice.TakeWhile(stem => stem.Start < bar.End)];
    }

    private VoiceLine[] WriteStaff(GridBar bar, int staff, Queue<Stem>[] voices, Accidentals accidentals)
    {
        VoiceLine[] lines =
        [
            .. voices.Select(voice => StemsIn(bar, voice)).Index().Where(voice => voice.Item.Length > 0).DefaultIfEmpty((0, []))
                .Select(voice => new VoiceLine(staff, voice.Index, Copyist.Write(bar, voice.Item, Spell))),
        ];
        accidentals.Mark(lines.SelectMany(line => line.Symbols), Transposition.Of(bar.Source.Key));
        return lines;
    }

    // A note that is tied into a new key keeps the spelling that it started with.
    private (NoteName, int) Spell(GridNote note) => Transposition.Of(note.Source, _grid.Score.BarAt(note.Source.StartBeat).Key);
}
