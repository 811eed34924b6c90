namespace Solfa;

/// <summary>Notes and rests that fill a bar exactly, and the chords that change in it; null is "no chord".</summary>
internal sealed record SheetBar(IReadOnlyList<SheetNote> Notes, IReadOnlyList<(int Tick, Chord? Chord)> Chords);

/// <summary>A transcription as it is written down: bars of quarter-note beats, from the first that holds anything.</summary>
internal sealed record LeadSheet(Key Key, double? BeatsPerMinute, int BeatsPerBar, IReadOnlyList<SheetBar> Bars)
{
    /// <summary>Divides into sixteenths and into triplets.</summary>
    public const int TicksPerBeat = 12;

    public static LeadSheet Of(Transcription transcription, ChordTrack? harmony = null)
    {
        BeatClock clock = transcription.Timing.Clock;
        int barTicks = clock.BeatsPerBar * TicksPerBeat;
        Key key = transcription.Key.GetValueOrDefault();
        ILookup<int, GridNote> notesOfBar = Quantizer.Quantize(transcription.Notes, clock)
            .SelectMany(BarsOf, (note, bar) => (Bar: bar, Note: note))
            .ToLookup(entry => entry.Bar, entry => entry.Note);
        ILookup<int, (int Tick, Chord? Chord)> chordsOfBar =
            ChordChanges(harmony?.HeldSegments ?? [], clock, key).ToLookup(change => BarOf(change.Tick));

        int[] usedBars = [.. notesOfBar.Select(bar => bar.Key).Concat(chordsOfBar.Select(bar => bar.Key)).DefaultIfEmpty()];
        SheetBar[] bars = [.. FromTo(usedBars.Min(), usedBars.Max()).Select(WriteBar)];
        return new LeadSheet(key, transcription.BeatsPerMinute, clock.BeatsPerBar, bars);

        int BarOf(int tick) => (int)Math.Floor((double)tick / barTicks);

        IEnumerable<int> BarsOf(GridNote note) => FromTo(BarOf(note.StartTick), BarOf(note.EndTick - 1));

        SheetBar WriteBar(int bar)
        {
            int start = bar * barTicks;
            List<SheetNote> symbols = new Copyist(barTicks).Write(notesOfBar[bar]
                .Select(note => (note.StartTick - start, note.EndTick - start, transcription.MidiOf(note.Performed))));
            return new SheetBar(symbols, [.. chordsOfBar[bar].Select(change => (change.Tick - start, change.Chord))]);
        }
    }

    private static IEnumerable<int> FromTo(int first, int last) => Enumerable.Range(first, last + 1 - first);

    /// <summary>Each change on its nearest beat. The silence before the first chord and after the last is not marked.</summary>
    private static List<(int Tick, Chord? Chord)> ChordChanges(IEnumerable<ChordSegment> segments, BeatClock clock, Key key)
    {
        List<(int Tick, Chord? Chord)> changes = [];
        foreach (ChordSegment segment in segments)
        {
            int start = (int)Math.Round(clock.BeatAt(segment.StartSeconds));
            int end = (int)Math.Round(clock.BeatAt(segment.EndSeconds));
            Chord? chord = segment.Chord is { } heard ? key.Spell(heard) : null;
            if (end > start && chord != changes.LastOrDefault().Chord)
            {
                changes.Add((start * TicksPerBeat, chord));
            }
        }

        return changes is [.., (_, null)] ? changes[..^1] : changes;
    }
}
