using System.Text;

namespace Solfa;

/// <summary>Gathers what a reader finds, in any order, and enforces the limits that all scores share.</summary>
internal sealed class ScoreBuilder
{
    private const int MaxTextLength = 200;

    private readonly SortedDictionary<int, List<WrittenNote>> _parts = [];
    private readonly Dictionary<int, string> _partNames = [];
    private readonly SortedDictionary<double, Meter> _meters = new() { [0] = Meter.Common };
    private readonly SortedDictionary<double, Key> _keys = [];
    private readonly SortedDictionary<double, bool> _swing = new() { [0] = false };
    private readonly SortedDictionary<double, ScoreChord> _chords = [];
    private readonly SortedDictionary<double, string> _sections = [];
    private readonly List<TempoChange> _tempos = [];
    private readonly List<(double Beat, int? PrintedNumber)> _barLines = [];
    private readonly List<string> _warnings = [];
    private int _noteCount;

    public string? Title { get; set; }

    public double TuningHertz { get; set; } = Pitch.StandardA4Hertz;

    public bool IsGuessed { get; set; }

    public double? MarkedTempo { get; set; }

    /// <summary>Adds a sentence to <see cref="Score.Warnings"/>.</summary>
    public void Warn(string sentence) => _warnings.Add(sentence);

    /// <summary>Names a part. Parts are listed in the order of their numbers, and those without notes are left out.</summary>
    public void NamePart(int part, string? name) => _partNames[part] = Tidy(name);

    /// <summary>Adds a note, unless it has no length.</summary>
    public void AddNote(int part, WrittenNote note)
    {
        Score.CheckPitch(note.Pitch);
        CheckNoteCount(++_noteCount);
        if (note.Beats > Score.BeatTolerance)
        {
            _parts.TryAdd(part, []);
            _parts[part].Add(note);
            CheckPartCount(_parts.Count);
        }
    }

    /// <summary>Sets the tempo from a beat on, unless it is no tempo at all.</summary>
    public void SetTempo(double beat, double beatsPerMinute)
    {
        if (double.IsFinite(beatsPerMinute) && beatsPerMinute > 0)
        {
            CheckNoteCount(_tempos.Count);
            _tempos.Add(new TempoChange(beat, beatsPerMinute));
        }
    }

    public void SetMeter(double beat, Meter meter) => _meters[beat] = meter;

    /// <summary>Sets the key from a beat on. If none is set at the start, the notes decide it.</summary>
    public void SetKey(double beat, Key key) => _keys[beat] = key;

    /// <summary>Sets whether the bars from a beat on are swung.</summary>
    public void SetSwing(double beat, bool isSwung) => _swing[beat] = isSwung;

    /// <summary>Sets the chord from a beat on; null stops the harmony.</summary>
    public void SetChord(double beat, Chord? chord, double confidence = 1)
    {
        CheckNoteCount(_chords.Count);
        _chords[beat] = new ScoreChord(chord, beat, 0) { Confidence = confidence };
    }

    /// <summary>Starts a section on the bar line nearest to a beat. The first section takes in any bars before it.</summary>
    public void StartSection(double beat, string label)
    {
        CheckBarCount(_sections.Count);
        _sections[beat] = Tidy(label);
    }

    /// <summary>Ends a bar; call it in order of time. After the last of these, the metre rules the bars.</summary>
    /// <param name="beat">Where it ends.</param>
    /// <param name="printedNumber">Its number in print, where that is not one more than the last bar's.</param>
    public void AddBarLine(double beat, int? printedNumber = null) => _barLines.Add((beat, printedNumber));

    /// <exception cref="SolfaException">There are neither notes nor bars, or the score is too long.</exception>
    public Score Build()
    {
        if (_parts.Count == 0)
        {
            // Bars of rests are a score, if a dull one.
            _parts[0] = _barLines.Count > 0 ? [] : throw new SolfaException("The score has no notes to sing.");
        }

        _keys.TryAdd(0, LikeliestKey());
        List<Bar> bars = RuleBars(_parts.Values.SelectMany(notes => notes).Max(note => (double?)note.EndBeat) ?? 0);
        double[] barStarts = [.. bars.Select(bar => bar.StartBeat)];
        ScorePart[] parts =
            [.. _parts.Select((part, index) => new ScorePart(NameOf(part.Key, index), part.Value.Select(Spell)))];
        int melody = parts.Length == 1 ? 0 : MelodyPicker.Pick(parts);
        return new Score(new ScoreContent(parts, bars, new TempoMap(_tempos))
        {
            Title = Tidy(Title),
            PartIndex = melody,
            Chords = ChordsUntil(bars[^1].EndBeat),
            Sections = SectionsOf(bars, barStarts),
            TuningHertz = TuningHertz,
            IsGuessed = IsGuessed,
            MarkedTempo = MarkedTempo,
            Warnings = [.. _warnings],
        });

        ScoreNote Spell(WrittenNote note)
        {
            Key key = bars[Sorted.IndexAt(barStarts, note.StartBeat + Score.BeatTolerance)].Key;
            return new ScoreNote(note.Pitch, note.Spelling ?? key.Spell(note.Pitch.NearestMidi), note.StartBeat, note.Beats)
            {
                Lyric = Tidy(note.Lyric) is { Length: > 0 } lyric and not "-" ? lyric : null,
                StartsLine = note.StartsLine,
                Velocity = note.Velocity,
                Confidence = note.Confidence,
                HeardCents = note.HeardCents,
                IsSung = note.IsSung,
            };
        }
    }

    public static void CheckNoteCount(int count)
    {
        if (count > Score.MaxNotes)
        {
            throw SolfaException.OverLimit(
                $"The score has more than {Score.MaxNotes} notes or marks.", Score.MaxNotes, LimitUnit.Items);
        }
    }

    public static void CheckBarCount(int count)
    {
        if (count > Score.MaxBars)
        {
            throw SolfaException.OverLimit($"The score has more than {Score.MaxBars} bars.", Score.MaxBars, LimitUnit.Items);
        }
    }

    public static void CheckPartCount(int count)
    {
        if (count > Score.MaxParts)
        {
            throw SolfaException.OverLimit($"The score has more than {Score.MaxParts} parts.", Score.MaxParts, LimitUnit.Items);
        }
    }

    /// <summary>One short line without control characters.</summary>
    public static string Tidy(string? text, int maxLength = MaxTextLength)
    {
        string spaced = string.Concat((text ?? "").EnumerateRunes().Take(maxLength)
            .Select(letter => Rune.IsControl(letter) ? " " : letter.ToString()));
        return string.Join(' ', spaced.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    private string NameOf(int part, int index)
    {
        string unnamed = _parts.Count == 1 ? "Melody" : $"Part {index + 1}";
        return _partNames.GetValueOrDefault(part) is { Length: > 0 } name ? name : unnamed;
    }

    private Key LikeliestKey()
    {
        var beatsPerPitchClass = new float[12];
        foreach (WrittenNote note in _parts.Values.SelectMany(notes => notes))
        {
            beatsPerPitchClass[note.Pitch.NearestMidi % 12] += (float)note.Beats;
        }

        return KeyFinder.Of(beatsPerPitchClass) ?? default;
    }

    private ScoreChord[] ChordsUntil(double endBeat)
    {
        ScoreChord[] starts =
            [.. _chords.Values.SkipWhile(chord => chord.Chord is null).Where(chord => chord.StartBeat < endBeat)];
        IEnumerable<double> ends = starts.Skip(1).Select(chord => chord.StartBeat).Append(endBeat);
        ScoreChord[] chords = [.. starts.Zip(ends, (chord, end) => chord with { DurationBeats = end - chord.StartBeat })];
        return chords[..(Array.FindLastIndex(chords, chord => chord.Chord is not null) + 1)];
    }

    private ScoreSection[] SectionsOf(List<Bar> bars, double[] barStarts)
    {
        var labels = new SortedList<int, string>();
        foreach ((double beat, string label) in _sections)
        {
            int bar = Sorted.IndexAt(barStarts, beat);
            int nearest = labels.Count == 0 ? 0 : beat - bars[bar].StartBeat > bars[bar].DurationBeats / 2 ? bar + 1 : bar;
            if (nearest < bars.Count)
            {
                labels[nearest] = label;
            }
        }

        return [.. labels.Select((start, index) =>
            new ScoreSection(start.Value, start.Key + 1, index + 1 < labels.Count ? labels.Keys[index + 1] : bars.Count))];
    }

    private List<Bar> RuleBars(double lastNoteEnd)
    {
        double[] meterBeats = [.. _meters.Keys], keyBeats = [.. _keys.Keys], swingBeats = [.. _swing.Keys];
        Meter[] meters = [.. _meters.Values];
        Key[] keys = [.. _keys.Values];
        bool[] swing = [.. _swing.Values];
        List<Bar> bars = [];
        for (double start = 0; bars.Count < _barLines.Count || start < lastNoteEnd - (Score.BeatTolerance / 2);)
        {
            int meter = Sorted.IndexAt(meterBeats, start + Score.BeatTolerance);
            double nextMeterBeat = meter + 1 < meters.Length ? meterBeats[meter + 1] : double.MaxValue;
            double end = bars.Count < _barLines.Count
                ? _barLines[bars.Count].Beat
                : Math.Min(start + meters[meter].BarBeats, nextMeterBeat);
            bool isPickup = end < meters[meter].BarBeats - Score.BeatTolerance;
            bars.Add(new Bar(start, end - start, meters[meter], keys[Sorted.IndexAt(keyBeats, start + Score.BeatTolerance)])
            {
                PrintedNumber = _barLines.ElementAtOrDefault(bars.Count).PrintedNumber
                    ?? (bars.Count > 0 ? bars[^1].PrintedNumber + 1 : isPickup ? 0 : 1),
                IsSwung = swing[Sorted.IndexAt(swingBeats, start + Score.BeatTolerance)],
            });
            CheckBarCount(bars.Count);
            start = end;
        }

        return bars;
    }
}
