using static System.FormattableString;

namespace Solfa.Formats;

/// <summary>Draws what was written and what was sung together.</summary>
internal static class AssessmentPlot
{
    private const int Width = 1200;
    private const double RowSeconds = 16;
    private const int MaxRows = 12;
    private const double MarginSeconds = 0.4;
    private const double MarginSemitones = 2.5;
    private const double RightSemitones = Credit.RightCents / 100;

    /// <summary>
    /// Each written note is a box as tall as a right note may stray. A long take is broken into rows, like a page of music.
    /// </summary>
    public static Figure Of(ScoreAssessment assessment, double a4Hertz)
    {
        SungNote[] notes = [.. assessment.Notes.Where(note => note.Verdict != NoteVerdict.NotReached)];
        if (notes.Length == 0)
        {
            return new Figure(assessment.Advice[0].Text, Width);
        }

        double start = notes.Min(note => note.Target.StartSeconds) - MarginSeconds;
        double end = notes.Max(note => note.Target.EndSeconds) + MarginSeconds;
        int rows = (int)Math.Min(MaxRows, Math.Ceiling((end - start) / RowSeconds));
        double rowSeconds = (end - start) / rows;
        double lowest = notes.Min(note => note.Target.Pitch.Midi) - MarginSemitones;
        double highest = notes.Max(note => note.Target.Pitch.Midi) + MarginSemitones;
        string title = assessment.Score.Title is { Length: > 0 } named ? $"{named}: accuracy" : "Accuracy";
        var figure = new Figure(Invariant($"{title} {assessment.Accuracy:0}"), Width);
        foreach (double from in Enumerable.Range(0, rows).Select(row => start + (row * rowSeconds)))
        {
            double to = from + rowSeconds;
            Panel panel = figure.AddPanel(Axis.Time(to) with { Min = from }, Axis.Notes(lowest - 1, highest), height: 300);
            foreach (SungNote note in notes.Where(note => note.Target.EndSeconds > from && note.Target.StartSeconds < to))
            {
                DrawNote(panel, note, lyricHeight: lowest);
            }

            panel.Line(SungLine(assessment.Contour, a4Hertz, from, to, pitch => pitch.Midi), "Sung", Color.Ink);
        }

        return figure;
    }

    /// <summary>The pitch over time, in cents from the target.</summary>
    public static Figure Of(NoteAssessment note, double a4Hertz)
    {
        double center = note.DeviationCents ?? 0, seconds = Math.Max(note.Contour.DurationSeconds, MarginSeconds);
        double reach = 2 * Credit.RightCents + (note.Vibrato?.ExtentCents ?? 0);
        string verdict = note.SungHertz is { } hertz
            ? Invariant($"sung {hertz:0.0} Hz, {center:+0;-0;0} cents")
            : "nothing was heard";
        var figure = new Figure(Invariant($"{note.Target} ({note.TargetHertz:0.0} Hz): {verdict}"), Width);
        var cents = new Axis("Cents", Math.Min(0, center) - reach, Math.Max(0, center) + reach);
        figure.AddPanel(Axis.Time(seconds), cents, height: 360)
            .Box(0, seconds, -Credit.RightCents, Credit.RightCents, Color.Good.Faded(0.2f), label: "Right")
            .HorizontalRule(0, Color.Good)
            .Line(SungLine(note.Contour, a4Hertz, 0, seconds, pitch => 100 * (pitch.Midi - note.Target.Midi)), "Sung", Color.Ink);
        return figure;
    }

    private static void DrawNote(Panel panel, SungNote note, double lyricHeight)
    {
        (Color color, string label) = note switch
        {
            { Verdict: NoteVerdict.Missed } => (Color.Gray, "Missed"),
            { Verdict: NoteVerdict.Doubtful } => (Color.Gray.Faded(0.4f), "Doubtful"),
            { Verdict: not NoteVerdict.Right } => (Color.Bad, "Off pitch (cents)"),
            { Timing: TimingVerdict.Early or TimingVerdict.Late } => (Color.Orange, "Early or late"),
            _ => (Color.Good, "Right"),
        };
        string? remark = note.Verdict == NoteVerdict.Missed ? "missed"
            : note.IsCounted && note.Verdict != NoteVerdict.Right ? Invariant($"{note.DeviationCents:+0;-0}")
            : note.Timing is TimingVerdict.Early or TimingVerdict.Late ? ResultJson.WordFor(note.Timing)
            : null;
        (double start, double end, Pitch pitch) = note.Target;
        panel.Box(start, end, pitch.Midi - RightSemitones, pitch.Midi + RightSemitones, color.Faded(0.45f), label: label);
        if (remark is not null)
        {
            // On the side away from the sung line.
            panel.Text((start + end) / 2, pitch.Midi + (note.Verdict == NoteVerdict.Sharp ? -1.2 : 1.2), remark, color);
        }

        if (note.Written.Lyric is { } lyric)
        {
            panel.Box(start, end, lyricHeight - 1, lyricHeight + 1, Color.Paper.Faded(0), lyric);
        }
    }

    private static IEnumerable<(double X, double Y)> SungLine(
        PitchTrack track, double a4Hertz, double from, double to, Func<Pitch, double> height) =>
        track.Frames.Where(frame => frame.Seconds >= from && frame.Seconds <= to)
            .Select(frame => (frame.Seconds, frame.IsPitched ? height(Pitch.FromHertz(frame.Hertz, a4Hertz)) : double.NaN));
}
