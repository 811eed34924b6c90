namespace Solfa;

/// <summary>A chord symbol on the page.</summary>
/// <param name="Index">Its place in the score's chords; null for a reminder of one that goes on.</param>
/// <param name="Tick">Where it stands.</param>
/// <param name="Chord">The chord as it sounds; null for "N.C.".</param>
internal sealed record SheetChord(int? Index, long Tick, Chord? Chord);

/// <summary>A bar on the page, with the marks that all parts share.</summary>
/// <param name="Grid">Its ticks and signature.</param>
/// <param name="Number">Its number in print.</param>
internal sealed record SheetBar(GridBar Grid, int Number)
{
    /// <summary>The label of the section that starts here, if one does.</summary>
    public string? RehearsalMark { get; init; }

    public IReadOnlyList<SheetChord> Chords { get; init; } = [];

    public IReadOnlyList<(long Tick, double BeatsPerMinute)> Tempos { get; init; } = [];

    /// <summary>The length of the multi-bar rest that starts here, or 0.</summary>
    public int RestBars { get; set; }
}

/// <summary>A score as it is printed. This is the one layout: every file and screen that shows a staff is made from it.</summary>
internal sealed class Sheet
{
    // Each bar that a note is tied through costs a head, and each part a measure in every bar.
    private const long MaxSigns = 2_000_000;

    private readonly BarGrid _grid;

    /// <exception cref="SolfaException">The score is too large to print.</exception>
    public Sheet(Score score, SheetOptions options)
    {
        _grid = Quantizer.GridOf(score);
        int chosen = score.Content.PartIndex;
        Parts =
        [
            .. Enumerable.Range(0, score.Parts.Count)
                .Where(index => index == chosen || (!options.IsPartOnly && score.Parts[index].Notes.Count > 0))
                .Select(index => new SheetPart(index, _grid, index == chosen ? options.Instrument : InstrumentKey.C)),
        ];
        (int First, int Last)[] spans =
        [
            .. Parts.SelectMany(part => part.Notes)
                .Select(note => (_grid.BarIndexAt(note.Start), _grid.BarIndexAt(note.End - 1))),
        ];
        if (spans.Sum(span => span.Last + 1L - span.First) + ((long)Parts.Count * score.Bars.Count) > MaxSigns)
        {
            throw SolfaException.OverLimit(
                $"The score is too large to print: it has more than {MaxSigns} note heads and bars.", MaxSigns, LimitUnit.Items);
        }

        Bars = RuleBars(ChordChanges());
        if (Parts.Count == 1)
        {
            JoinRests([.. spans.SelectMany(span => Enumerable.Range(span.First + 1, span.Last + 1 - span.First))]);
        }
    }

    public string Title => Score.Title;

    public IReadOnlyList<SheetPart> Parts { get; }

    public IReadOnlyList<SheetBar> Bars { get; }

    private Score Score => _grid.Score;

    /// <summary>A heard change goes on its nearest pulse, and gives way to a later one there.</summary>
    private List<SheetChord> ChordChanges()
    {
        List<SheetChord> changes = [];
        foreach ((int index, ScoreChord symbol) in Score.Chords.Index())
        {
            double at = _grid.TickAt(symbol.StartBeat);
            GridPulse pulse = _grid.PulseAt(at);
            long nearestPulse = at - pulse.Start <= pulse.End - at ? pulse.Start : pulse.End;
            long tick = Score.IsGuessed ? nearestPulse : Quantizer.Snap(at, _grid);
            if (changes is [.., var last] && last.Tick == tick)
            {
                changes.RemoveAt(changes.Count - 1);
            }

            if (tick < _grid.End && (symbol.Chord != changes.LastOrDefault()?.Chord || !Score.IsGuessed))
            {
                changes.Add(new SheetChord(index, tick, symbol.Chord));
            }
        }

        return changes;
    }

    private SheetBar[] RuleBars(List<SheetChord> changes)
    {
        bool isWholeRecording = Score.IsGuessed && Score.Bars[0].PrintedNumber <= 1;
        GridBar[] bars = isWholeRecording ? WithoutSilence(changes) : [.. _grid.Bars];
        int renumbering = isWholeRecording ? (bars[0].IsPartial ? 0 : 1) - bars[0].Source.PrintedNumber : 0;
        ILookup<int, SheetChord> chords = changes.ToLookup(change => NumberAt(change.Tick));
        ILookup<int, (long Tick, double)> tempos = TempoMarks(bars[0].FirstPrinted).ToLookup(mark => NumberAt(mark.Tick));
        Dictionary<int, string> marks = [];
        foreach (ScoreSection section in Score.Sections.Count > 1 ? Score.Sections : [])
        {
            // The first mark stands after a pickup.
            marks[Math.Max(section.FirstBar, bars[0].Source.Number + (bars[0].IsPartial ? 1 : 0))] = section.Label;
        }

        return
        [
            .. bars.Select(bar => new SheetBar(bar, bar.Source.PrintedNumber + renumbering)
            {
                RehearsalMark = marks.GetValueOrDefault(bar.Source.Number),
                Chords = WithHeldChord([.. chords[bar.Source.Number]], bar),
                Tempos = [.. tempos[bar.Source.Number]],
            }),
        ];

        int NumberAt(long tick) => _grid.BarIndexAt(tick) + 1;

        // A player may start at any rehearsal mark, so the chord is named there even if it goes on.
        SheetChord[] WithHeldChord(SheetChord[] inBar, GridBar bar) =>
            marks.ContainsKey(bar.Source.Number) && inBar.FirstOrDefault()?.Tick != bar.Start
            && changes.FindLast(change => change.Tick < bar.Start) is { Chord: not null } held
                ? [held with { Tick = bar.Start, Index = null }, .. inBar]
                : inBar;
    }

    /// <summary>
    /// A recording's bars from the first that holds anything to the last. A late start in the first makes it a pickup.
    /// </summary>
    private GridBar[] WithoutSilence(List<SheetChord> changes)
    {
        (long Start, long End)[] spans =
        [
            .. Parts.SelectMany(part => part.Notes).Select(note => (note.Start, note.End)),
            .. changes.Select(change => (change.Tick, change.Tick + 1)),
        ];
        long start = spans.Select(span => span.Start).DefaultIfEmpty().Min();
        long end = spans.Select(span => span.End).DefaultIfEmpty(1).Max();
        if (changes.Count > 0)
        {
            end = Math.Max(end, (long)_grid.EndTickAt(Score.Chords[^1].EndBeat) - (Ticks.Quarter / 2));
        }

        GridBar[] bars = [.. _grid.Bars.Take(_grid.BarIndexAt(start)..(_grid.BarIndexAt(end - 1) + 1))];
        int silent = (int)(_grid.PulseAt(start).Start - bars[0].Start);
        bars[0] = bars[0] with { HiddenTicks = bars.Length > 1 && 2 * silent >= bars[0].Length ? silent : 0 };
        return bars;
    }

    /// <summary>A tempo that follows a performer is marked once.</summary>
    private IEnumerable<(long Tick, double BeatsPerMinute)> TempoMarks(long firstTick)
    {
        bool followsPerformer = Score.IsGuessed || Score.Tempos.Count > Score.Bars.Count + 1;
        IEnumerable<(long, double)> opening = Score.MarkedTempo is { } tempo ? [(firstTick, tempo)] : [];
        return opening.Concat(Score.Tempos.Skip(followsPerformer ? int.MaxValue : 1)
            .Select(change => (Tick: Quantizer.Snap(_grid.TickAt(change.Beat), _grid), change.BeatsPerMinute))
            .Where(mark => mark.Tick < _grid.End));
    }

    /// <param name="sounding">The numbers of the score's bars that hold notes.</param>
    private void JoinRests(HashSet<int> sounding)
    {
        for (int first = 0, next; first < Bars.Count; first = next)
        {
            for (next = first + 1; next < Bars.Count && IsSilent(Bars[first]) && GoesOn(Bars[next - 1], Bars[next]);)
            {
                next++;
            }

            Bars[first].RestBars = next - first > 1 ? next - first : 0;
        }

        bool IsSilent(SheetBar bar) => !sounding.Contains(bar.Grid.Source.Number) && bar.Chords.Count == 0 && !bar.Grid.IsPartial;

        bool GoesOn(SheetBar before, SheetBar bar) => IsSilent(bar) && bar is { RehearsalMark: null, Tempos.Count: 0 }
            && (before.Grid.Meter, before.Grid.Source.Key, before.Grid.Source.IsSwung)
                == (bar.Grid.Meter, bar.Grid.Source.Key, bar.Grid.Source.IsSwung);
    }
}
