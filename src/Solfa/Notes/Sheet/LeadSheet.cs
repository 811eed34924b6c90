namespace Solfa;

/// <summary>One note head or rest, of a length that has a single symbol.</summary>
/// <param name="Tick">Where it starts in its bar.</param>
/// <param name="Ticks">How long it lasts.</param>
/// <param name="Midi">Its MIDI number; null for a rest.</param>
/// <param name="IsTiedBack">Whether it goes on from the one before.</param>
/// <param name="IsTiedOn">Whether it goes on into the next.</param>
internal readonly record struct SheetNote(int Tick, int Ticks, int? Midi, bool IsTiedBack, bool IsTiedOn)
{
    /// <summary>Whether it is one or two thirds of a beat.</summary>
    public bool IsTriplet => Ticks % (LeadSheet.TicksPerBeat / 4) != 0;
}

/// <summary>Notes and rests that fill a bar exactly, and the chords that change in it; null is "no chord".</summary>
internal sealed record SheetBar(IReadOnlyList<SheetNote> Notes, IReadOnlyList<(int Tick, Chord? Chord)> Chords);

/// <summary>A transcription as it is written down: bars of quarter-note beats, from the first that holds anything.</summary>
internal sealed record LeadSheet(Key Key, double? BeatsPerMinute, int BeatsPerBar, IReadOnlyList<SheetBar> Bars)
{
    /// <summary>Divides into sixteenths and into triplets.</summary>
    public const int TicksPerBeat = 12;

    private const int Beat = TicksPerBeat;

    // From a whole note to a sixteenth, with the dotted values between.
    private static readonly int[] PlainLengths = [48, 36, 24, 18, 12, 9, 6, 3];

    public static LeadSheet Of(Transcription transcription, ChordTrack? harmony = null)
    {
        BeatClock clock = transcription.Timing.Clock;
        int barTicks = clock.BeatsPerBar * Beat;
        Key key = transcription.Key.GetValueOrDefault();
        GridNote[] notes = Quantizer.Quantize(transcription.Notes, clock);
        (int Tick, Chord? Chord)[] chords = [.. ChordChanges(harmony?.HeldSegments ?? [], clock, key)];
        int BarOf(int tick) => (int)Math.Floor((double)tick / barTicks);
        int[] used =
        [
            .. notes.SelectMany(note => new[] { note.StartTick, note.EndTick - 1 })
                .Concat(chords.Select(chord => chord.Tick)).DefaultIfEmpty(),
        ];
        int firstBar = BarOf(used.Min()), bars = BarOf(used.Max()) + 1 - firstBar;

        ILookup<int, GridNote> notesOfBar = notes
            .SelectMany(note =>
                Enumerable.Range(BarOf(note.StartTick), BarOf(note.EndTick - 1) + 1 - BarOf(note.StartTick))
                    .Select(bar => (bar, note)))
            .ToLookup(entry => entry.bar, entry => entry.note);
        ILookup<int, (int Tick, Chord? Chord)> chordsOfBar = chords.ToLookup(chord => BarOf(chord.Tick));
        SheetBar Bar(int bar) => new(
            [.. Fill(notesOfBar[bar], bar * barTicks, barTicks, transcription)],
            [.. chordsOfBar[bar].Select(chord => (chord.Tick - (bar * barTicks), chord.Chord))]);
        return new LeadSheet(
            key, transcription.BeatsPerMinute, clock.BeatsPerBar, [.. Enumerable.Range(firstBar, bars).Select(Bar)]);
    }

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
                changes.Add((start * Beat, chord));
            }
        }

        return changes is [.., (_, null)] ? changes[..^1] : changes;
    }

    private static IEnumerable<SheetNote> Fill(
        IEnumerable<GridNote> notes, int barStart, int barTicks, Transcription transcription)
    {
        List<(int Start, int End, int? Midi)> spans = [];
        foreach (GridNote note in notes)
        {
            spans.Add((spans.LastOrDefault().End, note.StartTick - barStart, null));
            spans.Add((note.StartTick - barStart, note.EndTick - barStart, transcription.MidiOf(note.Performed)));
        }

        spans.Add((spans.LastOrDefault().End, barTicks, null));
        foreach ((int start, int end, int? midi) in spans)
        {
            for (int tick = Math.Max(0, start), ticks; tick < Math.Min(end, barTicks); tick += ticks)
            {
                ticks = LongestSymbol(tick, Math.Min(end, barTicks), barTicks, isRest: midi is null);
                yield return new SheetNote(
                    tick, ticks, midi, midi is not null && tick > start, midi is not null && tick + ticks < end);
            }
        }
    }

    /// <summary>The longest single symbol that starts at a tick without hiding the beat.</summary>
    private static int LongestSymbol(int tick, int end, int barTicks, bool isRest)
    {
        const int Sixteenth = Beat / 4;
        int toNextBeat = Beat - (tick % Beat), room = end - tick;
        if (isRest && room == barTicks)
        {
            return barTicks;
        }

        if (tick % Sixteenth != 0 || (end % Sixteenth != 0 && room < Beat))
        {
            return Math.Min(room, toNextBeat);
        }

        // A triplet starts on its beat, so whatever leads into it stops there.
        room -= end % Sixteenth == 0 ? 0 : end % Beat;
        bool isSyncopation = !isRest && tick % (2 * Beat) == Beat / 2;
        return PlainLengths.First(length => length <= room && (length <= toNextBeat
            || (isSyncopation && length is Beat or (3 * Beat / 2))
            || (tick % (2 * Beat) == 0 && (!isRest || length == 2 * Beat))
            || (tick % Beat == 0 && length % Beat == 0 && !isRest)));
    }
}
