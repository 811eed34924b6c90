using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A singing assessment as a person reads it.</summary>
internal static class AssessmentText
{
    public static void Write(TextWriter text, ScoreAssessment assessment, bool isFree)
    {
        SungNote[] notes = [.. assessment.Notes.Where(note => note.Verdict != NoteVerdict.NotReached)];
        if (notes.Any(note => note.Sung is not null))
        {
            text.WriteLine(" bar  written  sung   cents  timing        verdict");
            foreach (SungNote note in notes)
            {
                text.WriteLine(RowOf(note, assessment.Score).TrimEnd());
            }

            text.WriteLine();
            WriteCircumstances(text, assessment, isFree);
        }

        int right = notes.Count(note => note.Verdict == NoteVerdict.Right);
        text.WriteLine($"Accuracy {assessment.Accuracy:0}: {right} of {notes.Count(note => note.IsCounted)} notes right.");
        WriteAdvice(text, assessment.Advice);
        if (!isFree && assessment.Advice[0].Kind is AdviceKind.OtherKey or AdviceKind.NotRecognized)
        {
            text.WriteLine("- If you chose your own key or tempo, or started in your own time, use --free.");
        }
    }

    public static void Write(TextWriter text, ClassReport report, bool isFree)
    {
        int width = report.Takes.Select(take => take.Name.Length).Append("pupil".Length).Max();
        text.WriteLine($"{"pupil".PadRight(width)}  accuracy     bars  first to work on");
        foreach (PupilTake take in report.Takes)
        {
            string figures = take.Marks is { } marks
                ? $"{marks.Accuracy,8:0}  {$"{marks.CoveredBars}/{marks.Score.Bars.Count}",7}  {marks.Advice[0]}"
                : $"{"",8}  {"",7}  Could not be read.";
            text.WriteLine($"{Terminal.Printable(take.Name).PadRight(width)}  {figures}");
        }

        text.WriteLine();
        foreach (string sentence in report.Sentences)
        {
            text.WriteLine(sentence);
        }

        if (!isFree && report.Takes.Any(take => take.Marks?.Advice[0].Kind is AdviceKind.OtherKey or AdviceKind.NotRecognized))
        {
            text.WriteLine("If the pupils chose their own key or tempo, or started in their own time, use --free.");
        }
    }

    public static void Write(TextWriter text, NoteAssessment note, double a4Hertz)
    {
        text.WriteLine($"Target     {note.Target}, {note.TargetHertz:0.00} Hz");
        if (note.SungHertz is { } hertz)
        {
            text.WriteLine($"Sung       {Pitch.FromHertz(hertz, a4Hertz)}, {hertz:0.00} Hz, held for {note.HeldSeconds:0.0} s");
            text.WriteLine($"Deviation  {note.DeviationCents:+0.0;-0.0;0.0} cents, {note.DeviationHertz:+0.00;-0.00;0.00} Hz, "
                + $"{note.DeviationPercent:+0.00;-0.00;0.00}%");
            text.WriteLine($"Steadiness wavers by ±{note.WaverCents:0} cents");
            string vibrato = note.Vibrato is { } swing ? $"{swing.RateHertz:0.0} Hz, ±{swing.ExtentCents:0} cents" : "none";
            text.WriteLine($"Vibrato    {vibrato}");
        }

        text.WriteLine($"Accuracy   {note.Accuracy:0}");
        WriteAdvice(text, note.Advice);
    }

    private static string RowOf(SungNote note, Score score)
    {
        // In the written key, so that it can be set beside the written note.
        string sung = note.DeviationCents is not { } cents ? ""
            : note.Verdict == NoteVerdict.Right ? note.Written.Name
            : note.Verdict == NoteVerdict.OtherOctave ? Moved(cents).ToString(note.Written.Spelling)
            : Moved(cents).ToString();
        string timing = note.Timing switch
        {
            TimingVerdict.OnTime => "on time",
            TimingVerdict.Early => $"{-1000 * note.LateSeconds:0} ms early",
            TimingVerdict.Late => $"{1000 * note.LateSeconds:0} ms late",
            _ => "",
        };
        string verdict = note.Verdict == NoteVerdict.OtherOctave ? "other octave" : note.Verdict.ToString().ToLowerInvariant();
        string rest = note.Rest switch
        {
            RestVerdict.HeldThrough => " (held through the rest)",
            RestVerdict.NoteAdded => " (a note added in the rest)",
            _ => "",
        };
        int bar = score.BarAt(note.Written.StartBeat).Number;
        string pitch = $"{note.Written.Name,-7}  {sung,-5} {note.DeviationCents,6:+0;-0;0}";
        return $"{bar,4}  {pitch}  {timing,-13} {verdict,-12} {note.Written.Lyric}{rest}";

        Pitch Moved(double by) => new(note.Written.Pitch.Midi + (by / 100));
    }

    private static void WriteCircumstances(TextWriter text, ScoreAssessment assessment, bool isFree)
    {
        if (assessment.Score.Parts.Count > 1)
        {
            text.WriteLine($"Part: {assessment.Score.Part.Name}. 'solfa score' lists the others, for --part.");
        }

        double semitones = assessment.TranspositionSemitones;
        if (isFree)
        {
            text.WriteLine($"Sung {semitones:+0.0;-0.0;0} semitones from the written key, "
                + $"at {100 * assessment.TempoRatio:0}% of the tempo.");
        }
        else if (semitones != 0)
        {
            string octaves = Math.Abs(semitones) == 12 ? "an octave" : $"{Math.Abs(semitones) / 12} octaves";
            text.WriteLine($"Sung {octaves} {(semitones < 0 ? "down" : "up")}, which counts as right.");
        }
    }

    private static void WriteAdvice(TextWriter text, IEnumerable<Advice> remarks)
    {
        foreach (Advice advice in remarks)
        {
            text.WriteLine($"- {advice.Text}");
        }
    }
}
