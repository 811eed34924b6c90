using System.Globalization;

namespace Solfa;

/// <summary>
/// Written music as it is performed: repeats are written out, ties joined and pitches are those that sound.
/// A beat is always a quarter note. A score never changes; its methods give a new one.
/// </summary>
public sealed class Score
{
    /// <summary>The most bars that a score may have.</summary>
    public const int MaxBars = 20_000;

    internal const int MaxNotes = 200_000;
    internal const int MaxParts = 1024;
    internal const int MaxHours = 6;

    // Sums of tuplets miss a bar line by a rounding error.
    internal const double BeatTolerance = 1e-6;

    internal const int HighestMidi = 127;

    private readonly double[] _barStarts;

    internal Score(ScoreContent content)
    {
        Content = content;
        Parts = content.WithNotes(note => [Timed(note)]).Parts;
        Bars = [.. content.Bars.Select(Timed)];
        Chords = [.. content.Chords.Select(Timed)];
        Sections = [.. content.Sections.Select(Timed)];
        Content = content with { Parts = Parts, Bars = Bars, Chords = Chords, Sections = Sections };
        _barStarts = [.. Bars.Select(bar => bar.StartBeat)];
        if (!(DurationSeconds <= MaxHours * 3600) && !(IsGuessed && double.IsFinite(DurationSeconds)))
        {
            throw SolfaException.OverLimit($"The score lasts more than {MaxHours} hours.", MaxHours * 3600, LimitUnit.Seconds);
        }
    }

    /// <summary>The title, or an empty string.</summary>
    public string Title => Content.Title;

    /// <summary>All the parts; there is at least one.</summary>
    public IReadOnlyList<ScorePart> Parts { get; }

    /// <summary>The part to sing: the likeliest melody, unless <see cref="WithPart"/> chose another.</summary>
    public ScorePart Part => Parts[Content.PartIndex];

    /// <summary>The bars in playing order, without gaps; there is at least one.</summary>
    public IReadOnlyList<Bar> Bars { get; }

    /// <summary>The chord symbols in order and without gaps, from the first chord to the last; often there are none.</summary>
    public IReadOnlyList<ScoreChord> Chords { get; }

    /// <summary>The sections in order and without gaps, or none where the form is not known.</summary>
    public IReadOnlyList<ScoreSection> Sections { get; }

    /// <summary>The tempos in order, the first at beat 0.</summary>
    public IReadOnlyList<TempoChange> Tempos => Content.Tempo.Changes;

    /// <summary>
    /// The tempo to print, in quarter notes a minute: the first, or a recording's prevailing one. Null where no beat was heard.
    /// </summary>
    public double? MarkedTempo => Content.MarkedTempo ?? (IsGuessed ? null : Tempos[0].BeatsPerMinute);

    /// <summary>
    /// Whether it was heard in a recording rather than written by somebody. Its tempo then follows the performance beat by beat,
    /// and its first bar holds whatever time comes before the first downbeat.
    /// </summary>
    public bool IsGuessed => Content.IsGuessed;

    /// <summary>The key that lasts longest.</summary>
    public Key Key => Bars.GroupBy(bar => bar.Key).MaxBy(bars => bars.Sum(bar => bar.DurationBeats))!.Key;

    /// <summary>The metre of the most bars.</summary>
    public Meter Meter => Bars.GroupBy(bar => bar.Meter).MaxBy(bars => bars.Count())!.Key;

    /// <summary>The frequency of A4 in the recording that it was heard in, and otherwise 440.</summary>
    public double TuningHertz => Content.TuningHertz;

    /// <summary>When an excerpt starts in the whole, or in the recording; otherwise 0.</summary>
    public double ExcerptStartSeconds => Content.ExcerptStartSeconds;

    /// <summary>The time to the end of the last bar.</summary>
    public double DurationSeconds => Bars[^1].EndSeconds;

    /// <summary>Sentences on what was odd about the file that it came from, such as an encoding that had to be guessed.</summary>
    public IReadOnlyList<string> Warnings => Content.Warnings;

    internal ScoreContent Content { get; }

    /// <summary>Whether its notes lie where they were performed, swing and all.</summary>
    internal bool IsPerformed => IsGuessed && !Content.IsQuantized;

    /// <summary>Makes a tune in 4/4 from notes that follow one another. A null pitch is a rest.</summary>
    /// <exception cref="SolfaException">There is no note, or a pitch or the length is out of range.</exception>
    public static Score FromNotes(IEnumerable<(Pitch? Pitch, double Beats)> notes, double beatsPerMinute, Key key = default)
    {
        ArgumentNullException.ThrowIfNull(notes);
        var builder = new ScoreBuilder();
        builder.SetTempo(0, CheckPositive(beatsPerMinute, nameof(beatsPerMinute)));
        builder.SetKey(0, key);
        double beat = 0;
        foreach ((Pitch? pitch, double beats) in notes)
        {
            CheckPositive(beats, nameof(notes));
            if (pitch is { } sounding)
            {
                builder.AddNote(0, new WrittenNote(beat, beats, sounding));
            }

            beat += beats;
        }

        return builder.Build();
    }

    /// <summary>Makes a score of the notes heard in a recording. They keep its times and its tuning, for singing along.</summary>
    /// <exception cref="SolfaException">No notes were heard.</exception>
    public static Score FromTranscription(Transcription transcription)
    {
        ArgumentNullException.ThrowIfNull(transcription);
        return TranscribedScore.Of(transcription);
    }

    /// <summary>The time at which a beat falls.</summary>
    public double SecondsAt(double beat) => Content.Tempo.SecondsAt(beat);

    /// <summary>The beat that falls at a time.</summary>
    public double BeatAt(double seconds) => Content.Tempo.BeatAt(seconds);

    /// <summary>The bar that holds a beat, or the nearest one.</summary>
    public Bar BarAt(double beat) => Bars[Sorted.IndexAt(_barStarts, beat + BeatTolerance)];

    /// <summary>
    /// The same score with another <see cref="Part"/>, given by its number from 1, its name, or a piece of its name.
    /// </summary>
    /// <exception cref="SolfaException">There is no such part. The message lists the parts.</exception>
    public Score WithPart(string numberOrName)
    {
        ArgumentNullException.ThrowIfNull(numberOrName);
        string wanted = numberOrName.Trim();
        int index = IndexOfPart(wanted);
        if (index < 0 || index >= Parts.Count)
        {
            IEnumerable<string> choices = Parts.Select((part, at) => $"{at + 1} ({part.Name})");
            string message = $"The score has no part '{wanted}': choose from {string.Join(", ", choices)}.";
            throw new SolfaException(FailureCause.InvalidValue, message) { Value = wanted };
        }

        return new Score(Content with { PartIndex = index });
    }

    /// <summary>
    /// The same bars, tempos, chords and sections with other parts, the first of which is its <see cref="Part"/>.
    /// </summary>
    /// <exception cref="ArgumentException">There is no part, or a note lies beyond the last bar.</exception>
    public Score WithParts(params IEnumerable<ScorePart> parts)
    {
        ScorePart[] given = [.. parts];
        return given.Length > 0 && given.All(part => part.Notes.All(note => note.EndBeat <= Bars[^1].EndBeat + BeatTolerance))
            ? new Score(Content with { Parts = given, PartIndex = 0 })
            : throw new ArgumentException("A score needs at least one part, whose notes lie within its bars.", nameof(parts));
    }

    /// <summary>The score some semitones higher, in the key with the simplest signature.</summary>
    /// <exception cref="SolfaException">A note would leave the range from C-1 to G9.</exception>
    public Score Transpose(int semitones)
    {
        return new Score(Content.WithNotes(note => [Move(note)]) with
        {
            Bars = [.. Bars.Select(bar => bar with { Key = bar.Key.Transpose(semitones) })],
            Chords = semitones % 12 == 0 ? Chords : [.. Chords.Select(MoveChord)],
        });

        ScoreChord MoveChord(ScoreChord symbol) => symbol.Chord is { } chord
            ? symbol with { Chord = BarAt(symbol.StartBeat).Key.Transpose(semitones).Spell(chord.Transpose(semitones)) }
            : symbol;

        ScoreNote Move(ScoreNote note)
        {
            Pitch pitch = CheckPitch(new Pitch(note.Pitch.Midi + semitones));
            Key from = BarAt(note.StartBeat).Key, to = from.Transpose(semitones);
            return note with { Pitch = pitch, Spelling = to.Respell(note.Spelling, from) };
        }
    }

    /// <summary>The score at another <see cref="MarkedTempo"/>. All its tempos change in proportion.</summary>
    /// <exception cref="SolfaException">The score would last more than six hours.</exception>
    public Score WithTempo(double beatsPerMinute)
    {
        double factor = CheckPositive(beatsPerMinute, nameof(beatsPerMinute)) / (MarkedTempo ?? Tempos[0].BeatsPerMinute);
        var tempo = new TempoMap(Tempos.Select(change => change with { BeatsPerMinute = change.BeatsPerMinute * factor }));
        return new Score(Content with { Tempo = tempo, MarkedTempo = Content.MarkedTempo * factor });
    }

    /// <summary>The bars from one <see cref="Bar.Number"/> to another, both included, as a score that starts at 0.</summary>
    /// <exception cref="SolfaException">The score has no such bars.</exception>
    public Score Excerpt(int firstBar, int lastBar)
    {
        if (firstBar < 1 || lastBar < firstBar || lastBar > Bars.Count)
        {
            throw new SolfaException(
                FailureCause.InvalidValue,
                $"Bars {firstBar} to {lastBar} are not in the score, which has bars 1 to {Bars.Count}.");
        }

        double start = Bars[firstBar - 1].StartBeat, end = Bars[lastBar - 1].EndBeat;
        IEnumerable<TempoChange> tempos = Tempos.Where(change => change.Beat < end);
        return new Score(Content.WithNotes(ClipNote) with
        {
            Bars = [.. Bars.Take((firstBar - 1)..lastBar).Select(bar => bar with { StartBeat = bar.StartBeat - start })],
            ExcerptStartSeconds = ExcerptStartSeconds + SecondsAt(start),
            Tempo = new TempoMap(tempos.Select(change => change with { Beat = change.Beat - start })),
            Chords = [.. Chords.SelectMany(
                chord => Clip(chord.StartBeat, chord.EndBeat),
                (chord, span) => chord with { StartBeat = span.Start, DurationBeats = span.Beats })],
            Sections =
                [.. Sections.Where(section => section.LastBar >= firstBar && section.FirstBar <= lastBar).Select(Renumber)],
        });

        IEnumerable<(double Start, double Beats)> Clip(double fromBeat, double toBeat)
        {
            double from = Math.Max(start, fromBeat), to = Math.Min(end, toBeat);
            return to - from > BeatTolerance ? [(from - start, to - from)] : [];
        }

        IEnumerable<ScoreNote> ClipNote(ScoreNote note) =>
            Clip(note.StartBeat, note.EndBeat).Select(span => note with { StartBeat = span.Start, DurationBeats = span.Beats });

        ScoreSection Renumber(ScoreSection section) => section with
        {
            FirstBar = Math.Max(firstBar, section.FirstBar) + 1 - firstBar,
            LastBar = Math.Min(lastBar, section.LastBar) + 1 - firstBar,
        };
    }

    /// <summary>
    /// Chooses a part, takes an excerpt, transposes and sets the tempo, in that order. So the tempo is the one that the excerpt
    /// opens at.
    /// </summary>
    /// <exception cref="SolfaException">The score has no such part or bars, or cannot be moved or slowed so far.</exception>
    public Score Adapt(ScoreAdaptation adaptation)
    {
        ArgumentNullException.ThrowIfNull(adaptation);
        Score score = adaptation.Part is { } part ? WithPart(part) : this;
        score = adaptation is { FirstBar: null, LastBar: null }
            ? score
            : score.Excerpt(adaptation.FirstBar ?? 1, adaptation.LastBar ?? Bars.Count);
        score = adaptation.Semitones == 0 ? score : score.Transpose(adaptation.Semitones);
        return adaptation.BeatsPerMinute is { } tempo ? score.WithTempo(tempo) : score;
    }

    /// <summary>
    /// The score as it is printed: performed notes move to the simplest rhythm that explains them, and swung eighths become even.
    /// No note is dropped, and a rhythm that somebody wrote stays as it is.
    /// </summary>
    public Score Quantize() => Content.IsQuantized ? this : Quantizer.Quantize(this);

    internal static Pitch CheckPitch(Pitch pitch) => pitch.Midi is >= 0 and <= HighestMidi
        ? pitch
        : throw new SolfaException("The score has a note outside the range from C-1 to G9.");

    private static double CheckPositive(double value, string name) => double.IsFinite(value) && value > 0
        ? value
        : throw new ArgumentOutOfRangeException(name, value, "Tempos and lengths must be positive.");

    private int IndexOfPart(string wanted)
    {
        if (int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number - 1;
        }

        List<string> names = [.. Parts.Select(part => part.Name)];
        int exact = names.FindIndex(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return exact >= 0 ? exact : names.FindIndex(name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase));
    }

    private ScoreNote Timed(ScoreNote note) =>
        note with { StartSeconds = SecondsAt(note.StartBeat), EndSeconds = SecondsAt(note.EndBeat) };

    private ScoreChord Timed(ScoreChord chord) =>
        chord with { StartSeconds = SecondsAt(chord.StartBeat), EndSeconds = SecondsAt(chord.EndBeat) };

    private ScoreSection Timed(ScoreSection section) => section with
    {
        StartSeconds = Bars[section.FirstBar - 1].StartSeconds,
        EndSeconds = Bars[section.LastBar - 1].EndSeconds,
    };

    private Bar Timed(Bar bar, int index) =>
        bar with { Number = index + 1, StartSeconds = SecondsAt(bar.StartBeat), EndSeconds = SecondsAt(bar.EndBeat) };
}
