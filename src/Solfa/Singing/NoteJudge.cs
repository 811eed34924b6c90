namespace Solfa;

/// <summary>Measures and marks the notes that the aligner has placed in a take.</summary>
internal sealed class NoteJudge(SungFrames take, SingingLine line)
{
    // A held note passes through repeats of its pitch without singing them.
    private const double WeightWithoutEntry = 0.25;

    private const double LongestWeightedSeconds = 2;

    // A recording blurs the edges of its notes as much as a take does.
    private const double GuessedToleranceFactor = 2;

    /// <summary>Long notes count for more, but not in proportion, so that short ones still count.</summary>
    public static double MeanAccuracy(IEnumerable<SungNote> notes)
    {
        SungNote[] counted = [.. notes.Where(note => note.IsCounted)];
        return counted.Length == 0 ? 0 : counted.Sum(note => WeightOf(note) * note.Accuracy) / counted.Sum(WeightOf);

        static double WeightOf(SungNote note) => Math.Sqrt(Math.Min(LongestWeightedSeconds, note.Written.Seconds))
            * (note is { Verdict: NoteVerdict.Right, Timing: TimingVerdict.Unknown } ? WeightWithoutEntry : 1);
    }

    /// <summary>What the take holds for each note of the score, within one leg.</summary>
    public HeardNote?[] Hear(Leg leg, double stretch)
    {
        ScoreNote[] notes = line.Notes;
        var heard = new HeardNote?[notes.Length];
        for (int step = 0, index = leg.FirstNote; step < leg.Starts.Length && index < notes.Length; step++, index++)
        {
            bool isLast = step + 1 == leg.Starts.Length, repeatsPitch = step > 0 && notes[index - 1].Pitch == notes[index].Pitch;
            heard[index] = HeardNote.Between(
                take, leg.Starts[step], isLast ? leg.EndSeconds : leg.Starts[step + 1], stretch * notes[index].Seconds,
                repeatsPitch, hasRest: !isLast && line.HasRestAfter(index));
        }

        return heard;
    }

    public SungNote Mark(int index, Expectation expected, HeardNote? heard, bool isReached)
    {
        ScoreNote written = line.Score.Part.Line[index];
        if (!isReached || !line.Counts(index))
        {
            return new SungNote(written, expected.Due, isReached ? NoteVerdict.Doubtful : NoteVerdict.NotReached)
            {
                Sung = heard?.Note,
            };
        }

        if (heard is null)
        {
            return new SungNote(written, expected.Due, NoteVerdict.Missed);
        }

        bool isGuessed = line.Score.IsGuessed;
        double cents = 100 * (heard.Note.Pitch.Midi - expected.Due.Pitch.Midi);
        cents = isGuessed ? BeyondGuess(cents, written) : cents;
        double? late = heard.HasEntry ? heard.Note.StartSeconds - expected.Due.StartSeconds : null;
        double tolerance = expected.ToleranceSeconds * (isGuessed ? GuessedToleranceFactor : 1);
        double sungShare = heard.SungSeconds / Math.Min(LongestWeightedSeconds, expected.Due.DurationSeconds);
        RestVerdict rest = isGuessed ? RestVerdict.Kept : heard.Rest.Verdict;
        return new SungNote(written, expected.Due, PitchVerdictOn(cents))
        {
            Sung = heard.Note,
            DeviationCents = cents,
            DriftCents = heard.DriftCents,
            LateSeconds = late,
            Timing = TimingVerdictOn(late, tolerance),
            Rest = rest,
            Accuracy = 100 * Credit.ForPitch(cents) * Credit.ForTiming(late ?? 0, tolerance)
                * Credit.ForHolding(heard.HeldShare) * Credit.ForLength(sungShare) * Credit.ForRest(rest),
        };
    }

    /// <summary>
    /// A guessed note may be in the wrong octave, and was rounded to a semitone. So it stands for its pitch class, anywhere from
    /// the written pitch to the one that was heard.
    /// </summary>
    private static double BeyondGuess(double cents, ScoreNote written)
    {
        double near = Credit.WithinOctave(cents);
        return near - Math.Clamp(near, Math.Min(0, written.HeardCents), Math.Max(0, written.HeardCents));
    }

    private static NoteVerdict PitchVerdictOn(double cents) => cents switch
    {
        >= -Credit.RightCents and <= Credit.RightCents => NoteVerdict.Right,
        _ when Credit.IsOtherOctave(cents) => NoteVerdict.OtherOctave,
        < 0 => NoteVerdict.Flat,
        _ => NoteVerdict.Sharp,
    };

    private static TimingVerdict TimingVerdictOn(double? lateSeconds, double toleranceSeconds) => lateSeconds switch
    {
        null => TimingVerdict.Unknown,
        { } seconds when Math.Abs(seconds) <= toleranceSeconds => TimingVerdict.OnTime,
        < 0 => TimingVerdict.Early,
        _ => TimingVerdict.Late,
    };
}
