using System.Globalization;

namespace Solfa;

/// <summary>
/// Written music as it is performed: repeats are written out, ties joined and pitches are those that sound.
/// A beat is always a quarter note. A score never changes; its methods give a new one.
/// </summary>
public sealed class Score
{
    internal const int MaxNotes = 200_000;
    internal const int MaxBars = 20_000;
    internal const int MaxParts = 1024;
    internal const int MaxHours = 6;

    // Sums of tuplets miss a bar line by a rounding error.
    internal const double BeatTolerance = 1e-6;

    private const int HighestMidi = 127;

    private readonly TempoMap _tempo;
    private readonly double[] _barStarts;
    private readonly int _partIndex;

    internal Score(
        string title, IEnumerable<ScorePart> parts, int partIndex, IEnumerable<Bar> bars, TempoMap tempo,
        IReadOnlyList<string> warnings)
    {
        (Title, _partIndex, _tempo, Warnings) = (title, partIndex, tempo, warnings);
        Parts = [.. parts.Select(part => new ScorePart(part.Name, part.Notes.Select(Timed)))];
        Bars = [.. bars.Select(Timed)];
        _barStarts = [.. Bars.Select(bar => bar.StartBeat)];
        if (!(DurationSeconds <= MaxHours * 3600))
        {
            throw new SolfaException($"The score lasts more than {MaxHours} hours.");
        }
    }

    /// <summary>The title, or an empty string.</summary>
    public string Title { get; }

    /// <summary>All the parts; there is at least one.</summary>
    public IReadOnlyList<ScorePart> Parts { get; }

    /// <summary>The part to sing: the likeliest melody, unless <see cref="WithPart"/> chose another.</summary>
    public ScorePart Part => Parts[_partIndex];

    /// <summary>The bars in playing order, without gaps; there is at least one.</summary>
    public IReadOnlyList<Bar> Bars { get; }

    /// <summary>The tempos in order, the first at beat 0.</summary>
    public IReadOnlyList<TempoChange> Tempos => _tempo.Changes;

    /// <summary>The time to the end of the last bar.</summary>
    public double DurationSeconds => Bars[^1].EndSeconds;

    /// <summary>Sentences on what was odd about the file that it came from, such as an encoding that had to be guessed.</summary>
    public IReadOnlyList<string> Warnings { get; }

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
    public double SecondsAt(double beat) => _tempo.SecondsAt(beat);

    /// <summary>The beat that falls at a time.</summary>
    public double BeatAt(double seconds) => _tempo.BeatAt(seconds);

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
            throw new SolfaException($"The score has no part '{wanted}': choose from {string.Join(", ", choices)}.");
        }

        return new Score(Title, Parts, index, Bars, _tempo, Warnings);
    }

    /// <summary>The score some semitones higher, in the key with the simplest signature.</summary>
    /// <exception cref="SolfaException">A note would leave the range from C-1 to G9.</exception>
    public Score Transpose(int semitones)
    {
        return With(note => [Move(note)], Bars.Select(bar => bar with { Key = bar.Key.Transpose(semitones) }), _tempo);

        ScoreNote Move(ScoreNote note)
        {
            Pitch pitch = CheckPitch(new Pitch(note.Pitch.Midi + semitones));
            Key from = BarAt(note.StartBeat).Key, to = from.Transpose(semitones);
            var spelling = NoteName.FromFifths(note.Spelling.Fifths + to.Sharps - from.Sharps);
            bool isPlain = Math.Abs(spelling.Accidentals) <= Math.Max(1, Math.Abs(note.Spelling.Accidentals));
            return note with { Pitch = pitch, Spelling = isPlain ? spelling : to.Spell(pitch.NearestMidi) };
        }
    }

    /// <summary>The score starting at another tempo, in quarter notes a minute. Later tempos change in proportion.</summary>
    /// <exception cref="SolfaException">The score would last more than six hours.</exception>
    public Score WithTempo(double beatsPerMinute)
    {
        double factor = CheckPositive(beatsPerMinute, nameof(beatsPerMinute)) / Tempos[0].BeatsPerMinute;
        var tempo = new TempoMap(Tempos.Select(change => change with { BeatsPerMinute = change.BeatsPerMinute * factor }));
        return With(note => [note], Bars, tempo);
    }

    /// <summary>The bars from one <see cref="Bar.Number"/> to another, both included, as a score that starts at 0.</summary>
    /// <exception cref="SolfaException">The score has no such bars.</exception>
    public Score Excerpt(int firstBar, int lastBar)
    {
        if (firstBar < 1 || lastBar < firstBar || lastBar > Bars.Count)
        {
            throw new SolfaException($"Bars {firstBar} to {lastBar} are not in the score, which has bars 1 to {Bars.Count}.");
        }

        double start = Bars[firstBar - 1].StartBeat, end = Bars[lastBar - 1].EndBeat;
        IEnumerable<Bar> bars = Bars.Take((firstBar - 1)..lastBar).Select(bar => bar with { StartBeat = bar.StartBeat - start });
        IEnumerable<TempoChange> tempos = Tempos.Where(change => change.Beat < end);
        return With(Clip, bars, new TempoMap(tempos.Select(change => change with { Beat = change.Beat - start })));

        IEnumerable<ScoreNote> Clip(ScoreNote note)
        {
            double from = Math.Max(start, note.StartBeat), to = Math.Min(end, note.EndBeat);
            return to - from > BeatTolerance ? [note with { StartBeat = from - start, DurationBeats = to - from }] : [];
        }
    }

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

    private Score With(Func<ScoreNote, IEnumerable<ScoreNote>> change, IEnumerable<Bar> bars, TempoMap tempo)
    {
        IEnumerable<ScorePart> parts = Parts.Select(part => new ScorePart(part.Name, part.Notes.SelectMany(change)));
        return new Score(Title, parts, _partIndex, bars, tempo, Warnings);
    }

    private ScoreNote Timed(ScoreNote note) =>
        note with { StartSeconds = SecondsAt(note.StartBeat), EndSeconds = SecondsAt(note.EndBeat) };

    private Bar Timed(Bar bar, int index) =>
        bar with { Number = index + 1, StartSeconds = SecondsAt(bar.StartBeat), EndSeconds = SecondsAt(bar.EndBeat) };
}
