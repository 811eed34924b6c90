namespace Solfa.Formats;

/// <summary>Bars as they stand on the page, which it writes out as they are performed.</summary>
internal sealed class WrittenMusic(ScoreBuilder builder)
{
    // Programs round the lengths of tuplets.
    private const double TieGapBeats = 0.05;

    private readonly List<WrittenBar> _bars = [];
    private readonly Dictionary<(int Part, Pitch Pitch), WrittenNote> _tied = [];
    private int _noteCount, _barsPlayed, _notesPlayed;
    private double _beat;
    private bool _hasSections;

    /// <summary>Takes the title and the names of the parts.</summary>
    public ScoreBuilder Builder => builder;

    /// <summary>A bar by its index, made along with any before it that are missing.</summary>
    public WrittenBar this[int index]
    {
        get
        {
            ScoreBuilder.CheckBarCount(index);
            while (_bars.Count <= index)
            {
                _bars.Add(new WrittenBar());
            }

            return _bars[index];
        }
    }

    public BarNote AddNote(int barIndex, int part, WrittenNote note)
    {
        ScoreBuilder.CheckNoteCount(++_noteCount);
        this[barIndex].Notes.Add(new BarNote(part, note));
        return this[barIndex].Notes[^1];
    }

    /// <summary>Plays stretches of bars in turn, each with its own repeats.</summary>
    public Score Perform(params IEnumerable<Range> sections)
    {
        CarryStateForward();
        NumberBars();
        foreach (Range section in sections)
        {
            List<WrittenBar> bars = [.. _bars.Take(section)];
            foreach ((int index, int pass) in PlayingOrder.Of(bars))
            {
                PlayBar(bars[index], pass);
            }
        }

        foreach (((int part, _), WrittenNote note) in _tied)
        {
            Builder.AddNote(part, note);
        }

        return new Score(Builder.Build().Content with { IsQuantized = true });
    }

    /// <summary>Gives every bar its metre, key, swing and tempo, since a jump may land on any of them.</summary>
    private void CarryStateForward()
    {
        (Meter meter, Key key, double tempo) = (Meter.Common, default, TempoMap.DefaultBeatsPerMinute);
        bool isSwung = false;
        foreach (WrittenBar bar in _bars)
        {
            (meter, key, isSwung) = (bar.Meter ??= meter, bar.Key ??= key, bar.IsSwung ??= isSwung);
            bar.Tempos.Insert(0, new TempoChange(0, tempo));
            tempo = bar.Tempos.OrderBy(change => change.Beat).Last().BeatsPerMinute;
        }
    }

    /// <summary>A pickup is bar 0, and a bar that a repeat sign splits counts once.</summary>
    private void NumberBars()
    {
        int number = 0;
        double? unfilledBeats = null;
        foreach (WrittenBar bar in _bars.Where(bar => bar.Beats > Score.BeatTolerance))
        {
            double missing = bar.Meter!.BarBeats - bar.Beats;
            bool isUpbeat = missing > TieGapBeats && Math.Abs((unfilledBeats ?? bar.Beats) - bar.Beats) < TieGapBeats;
            number = bar.Number ??= isUpbeat ? number : number + 1;
            unfilledBeats = isUpbeat ? 0 : missing;
        }
    }

    private void PlayMarks(WrittenBar bar)
    {
        Builder.SetMeter(_beat, bar.Meter!);
        Builder.SetKey(_beat, bar.Key!.Value);
        Builder.SetSwing(_beat, bar.IsSwung!.Value);
        foreach ((double beat, Chord? chord) in bar.Chords)
        {
            Builder.SetChord(_beat + beat, chord);
        }

        if (bar.RehearsalMark is { } label)
        {
            // What comes before the first mark is a section of its own, unless it is only a pickup.
            if (!_hasSections && _beat >= bar.Meter!.BarBeats)
            {
                Builder.StartSection(0, "intro");
            }

            Builder.StartSection(_beat, label);
            _hasSections = true;
        }
    }

    private void PlayBar(WrittenBar bar, int pass)
    {
        ScoreBuilder.CheckBarCount(++_barsPlayed);
        ScoreBuilder.CheckNoteCount(_notesPlayed += bar.Notes.Count);
        bar.Tempos.ForEach(tempo => Builder.SetTempo(_beat + tempo.Beat, tempo.BeatsPerMinute));
        if (bar.Beats > Score.BeatTolerance)
        {
            PlayMarks(bar);
            PlayNotes(bar, pass);
            _beat += bar.Beats;
            Builder.AddBarLine(_beat, bar.Number);
        }
    }

    private void PlayNotes(WrittenBar bar, int pass)
    {
        foreach (IGrouping<int, BarNote> part in bar.Notes.GroupBy(note => note.Part))
        {
            // A refrain has one line of words however often it is sung.
            int[] verses = [.. part.SelectMany(note => note.Verses?.Keys.AsEnumerable() ?? [])];
            int verse = verses.Length == 0 || verses.Contains(pass) ? pass : verses.Min();
            foreach (BarNote written in part.Where(note => note.OnlyPasses == 0 || (note.OnlyPasses & (1 << pass)) != 0))
            {
                string? lyric = written.Verses?.GetValueOrDefault(verse);
                Play(written, written.Note with { StartBeat = _beat + written.Note.StartBeat, Lyric = lyric });
            }
        }
    }

    private void Play(BarNote written, WrittenNote note)
    {
        if (_tied.Remove((written.Part, note.Pitch), out WrittenNote held))
        {
            if (Math.Abs(held.EndBeat - note.StartBeat) < TieGapBeats)
            {
                note = held with { Beats = note.EndBeat - held.StartBeat };
            }
            else
            {
                Builder.AddNote(written.Part, held);
            }
        }

        if (written.IsTiedToNext)
        {
            _tied[(written.Part, note.Pitch)] = note;
        }
        else
        {
            Builder.AddNote(written.Part, note);
        }
    }
}
