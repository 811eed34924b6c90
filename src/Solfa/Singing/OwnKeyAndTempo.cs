namespace Solfa;

/// <summary>
/// The key and tempo of a free take. Each note is held to those of the notes around it, so a slow drift is no fault.
/// </summary>
internal sealed class OwnKeyAndTempo
{
    private const int NeighborsEachSide = 8;
    private const double ToleranceShare = 0.15;
    private const double BreathSeconds = 0.15;

    // Notes further than this from the middle one do not pull the key.
    private const double KeyReachSemitones = 0.6;

    private readonly ScoreNote[] _notes;
    private readonly HeardNote?[] _heard;
    private readonly int[] _sung;

    public OwnKeyAndTempo(ScoreNote[] notes, HeardNote?[] heard)
    {
        (_notes, _heard) = (notes, heard);
        _sung = [.. Enumerable.Range(0, notes.Length).Where(index => heard[index] is not null)];
        (Semitones, Stretch) = (KeyOf(_sung), StretchOf(_sung));
    }

    /// <summary>From the written key to the singer's, over the whole take.</summary>
    public double Semitones { get; }

    /// <summary>Sung time over written time, over the whole take.</summary>
    public double Stretch { get; }

    public Expectation Expect(int index)
    {
        int place = Array.BinarySearch(_sung, index) is var found && found >= 0 ? found : ~found;
        int first = Math.Clamp(place - NeighborsEachSide, 0, Math.Max(0, _sung.Length - (2 * NeighborsEachSide) - 1));
        int[] neighbors = _sung[first..Math.Min(_sung.Length, first + (2 * NeighborsEachSide) + 1)];
        double stretch = StretchOf(neighbors), start = DueSeconds(index, place, stretch);
        double sinceLast = index > 0 ? stretch * (_notes[index].StartSeconds - _notes[index - 1].StartSeconds) : 0;
        return new Expectation(
            new Note(start, start + (stretch * _notes[index].Seconds), new Pitch(_notes[index].Pitch.Midi + KeyOf(neighbors))),
            Math.Max(Credit.OnTimeSeconds, ToleranceShare * sinceLast));
    }

    /// <summary>
    /// Counted on from the last note or the one before, whichever suits, so that one late note does not make the next early.
    /// </summary>
    private double DueSeconds(int index, int place, double stretch)
    {
        if (place == 0 || _heard[index] is not { } heard)
        {
            return _sung.Length == 0 ? _notes[index].StartSeconds : CountedFrom(_sung[Math.Max(0, place - 1)]);
        }

        int last = _sung[place - 1];
        double entry = heard.Note.StartSeconds, due = CountedFrom(last), lastEnd = _heard[last]!.Note.EndSeconds;
        bool tookBreath = entry > due && entry - lastEnd >= BreathSeconds;
        bool cutRest = entry < due && entry >= _heard[last]!.Note.StartSeconds + (stretch * _notes[last].Seconds);
        double otherDue = CountedFrom(_sung[Math.Max(0, place - 2)]);
        return tookBreath || cutRest ? entry : Math.Abs(entry - otherDue) < Math.Abs(entry - due) ? otherDue : due;

        double CountedFrom(int other) =>
            _heard[other]!.Note.StartSeconds + (stretch * (_notes[index].StartSeconds - _notes[other].StartSeconds));
    }

    private double KeyOf(int[] indexes)
    {
        double[] shifts = Array.ConvertAll(indexes, index => _heard[index]!.Note.Pitch.Midi - _notes[index].Pitch.Midi);
        double middle = Contour.Median(shifts);
        return shifts.Where(shift => Math.Abs(shift - middle) <= KeyReachSemitones).DefaultIfEmpty().Average();
    }

    /// <summary>Over pairs of notes two apart, which halves the effect of an uncertain entry.</summary>
    private double StretchOf(int[] indexes) => indexes.Length < 2 ? 1 : Contour.Median(
        indexes.Zip(indexes.Skip(Math.Min(2, indexes.Length - 1)), (from, to) =>
            (_heard[to]!.Note.StartSeconds - _heard[from]!.Note.StartSeconds)
            / (_notes[to].StartSeconds - _notes[from].StartSeconds)));
}
