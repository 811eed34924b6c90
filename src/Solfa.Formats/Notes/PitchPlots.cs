namespace Solfa.Formats;

/// <summary>Pictures of pitch lines and notes, alone or against a reference.</summary>
internal static class PitchPlots
{
    private const int Width = 1200;
    private const int Height = 400;
    private const double MarginSemitones = 2;
    private const double LeastRangeSemitones = 8;

    public static Figure Of(PitchTrack track, string title)
    {
        var figure = new Figure(title, Width);
        Axis time = TimeAxis(track.DurationSeconds);
        figure.AddPanel(time, PitchAxis(Line(track).Select(point => point.Midi)), height: Height).Line(Line(track));
        figure.AddPanel(time, new Axis("Confidence", 0, 1), height: 80)
            .Line(track.Frames.Select(frame => (frame.Seconds, (double)frame.Confidence)), color: Color.Gray, width: 1);
        return figure;
    }

    public static Figure Of(Transcription transcription, string title)
    {
        var figure = new Figure(title, Width);
        Panel panel = figure.AddPanel(
            TimeAxis(transcription.Contour.DurationSeconds),
            PitchAxis(transcription.Notes.Select(note => note.Pitch.Midi)),
            height: Height);
        AddNotes(panel, transcription.Notes, "Notes", Color.Accent.Faded(0.4f), thicknessSemitones: 1);
        panel.Line(Line(transcription.Contour), "Pitch", Color.Ink, width: 1);
        return figure;
    }

    public static Figure Compare(PitchSeries reference, PitchSeries estimate, string title)
    {
        var figure = new Figure(title, Width);
        Axis pitch = PitchAxis(Line(reference).Concat(Line(estimate)).Select(point => point.Midi));
        figure.AddPanel(TimeAxis(reference.Seconds[^1]), pitch, height: Height)
            .Line(Line(reference), "Reference", Color.Orange.Faded(0.55f), width: 5)
            .Line(Line(estimate), "Estimate", Color.Accent);
        return figure;
    }

    public static Figure Compare(IReadOnlyList<Note> reference, IReadOnlyList<Note> estimate, string title)
    {
        var figure = new Figure(title, Width);
        Note[] all = [.. reference, .. estimate];
        Panel panel = figure.AddPanel(
            TimeAxis(all.DefaultIfEmpty().Max(note => note.EndSeconds)),
            PitchAxis(all.Select(note => note.Pitch.Midi)),
            height: Height);
        AddNotes(panel, reference, "Reference", Color.Orange.Faded(0.55f), thicknessSemitones: 1);
        AddNotes(panel, estimate, "Estimate", Color.Accent, thicknessSemitones: 0.35);
        return figure;
    }

    private static void AddNotes(Panel panel, IEnumerable<Note> notes, string label, Color color, double thicknessSemitones)
    {
        foreach ((double start, double end, Pitch pitch) in notes)
        {
            panel.Box(
                start, end, pitch.Midi - (thicknessSemitones / 2), pitch.Midi + (thicknessSemitones / 2), color, label: label);
        }
    }

    private static Axis TimeAxis(double endSeconds) => Axis.Time(Math.Max(endSeconds, 0.1));

    /// <summary>Wide enough that a steady note looks steady.</summary>
    private static Axis PitchAxis(IEnumerable<double> pitches)
    {
        IEnumerable<double> heard = pitches.Where(double.IsFinite).DefaultIfEmpty(60);
        double lowest = heard.Min(), highest = heard.Max();
        double margin = Math.Max(MarginSemitones, (LeastRangeSemitones - (highest - lowest)) / 2);
        return Axis.Notes(lowest - margin, highest + margin);
    }

    private static IEnumerable<(double Seconds, double Midi)> Line(PitchTrack track) =>
        track.Frames.Select(frame => (frame.Seconds, frame.Pitch?.Midi ?? double.NaN));

    private static IEnumerable<(double Seconds, double Midi)> Line(PitchSeries series) =>
        series.Seconds.Zip(series.Hertz, (seconds, hertz) => (seconds, hertz > 0 ? Pitch.FromHertz(hertz).Midi : double.NaN));
}
