namespace Solfa.Formats;

/// <summary>Draws results, as the command line's <c>-o NAME.png</c> does.</summary>
/// <example><code>Figures.Of(Melody.Extract(audio), "My song").WritePng(stream);</code></example>
public static class Figures
{
    /// <summary>Pitch and confidence over time.</summary>
    public static Figure Of(PitchTrack track, string title) => PitchPlots.Of(track, title);

    /// <summary>Notes over the pitch line that they were heard in.</summary>
    public static Figure Of(Transcription transcription, string title) => PitchPlots.Of(transcription, title);

    /// <summary>Chords over time, with a row for each.</summary>
    public static Figure Of(ChordTrack track, string title) => ChordPlot.Of(track, title);

    /// <summary>What was written and what was sung, for a take that was marked with this tuning.</summary>
    public static Figure Of(ScoreAssessment assessment, double a4Hertz) => AssessmentPlot.Of(assessment, a4Hertz);

    /// <summary>A held note in cents from its target, for a take that was marked with this tuning.</summary>
    public static Figure Of(NoteAssessment assessment, double a4Hertz) => AssessmentPlot.Of(assessment, a4Hertz);

    /// <summary>The waveform, envelope, spectrum and overtones of one recording, or of several against each other.</summary>
    public static Figure Of(IReadOnlyList<(string Name, TimbreDescription Description)> recordings) =>
        TimbrePlot.Draw(recordings);

    /// <summary>A grid of counts, each shaded by its share of its row.</summary>
    public static Figure Of(ConfusionMatrix matrix, string title) => ConfusionPlot.Of(matrix, title);

    /// <summary>The likeliest classes, with the timeline and the spectrograms if those were asked for.</summary>
    public static Figure Of(ClassifierAnalysis analysis, string title)
    {
        var figure = new Figure(title);
        figure.AddScores(analysis.Classification);
        if (analysis.Timeline is { } timeline)
        {
            figure.AddTimeline(timeline, analysis.DurationSeconds);
        }

        Array.ForEach(analysis.Spectrograms, figure.AddSpectrograms);
        return figure;
    }

    /// <summary>An estimated pitch line over its reference.</summary>
    public static Figure Compare(PitchSeries reference, PitchSeries estimate, string title) =>
        PitchPlots.Compare(reference, estimate, title);

    /// <summary>Estimated notes over their reference.</summary>
    public static Figure Compare(IReadOnlyList<Note> reference, IReadOnlyList<Note> estimate, string title) =>
        PitchPlots.Compare(reference, estimate, title);

    /// <summary>Recognised chords over the expected ones, in a panel for each comparison.</summary>
    /// <param name="panels">The comparisons, with their headings.</param>
    /// <param name="title">The title of them all.</param>
    /// <param name="unit">What the spans' times count, if not seconds: "Strum", say.</param>
    public static Figure CompareChords(
        IEnumerable<(string Heading, ChordComparison Comparison)> panels, string title, string? unit = null)
    {
        const int Width = 1100;
        var figure = new Figure(title, Width);
        foreach ((string heading, ChordComparison comparison) in panels)
        {
            double end = comparison.Expected.Max(span => span.EndSeconds);
            Axis axis = unit is null ? Axis.Time(end) : new Axis(unit, 0, end);
            ChordPlot.AddComparison(figure, axis, heading, Named(comparison.Expected), Named(comparison.Recognized));
        }

        return figure;
    }

    private static ChordPlot.NamedSpan[] Named(IEnumerable<LabeledSpan> spans) =>
        [.. spans.Select(span =>
            new ChordPlot.NamedSpan(span.StartSeconds, span.EndSeconds, ChordConfusions.NameOf(span.Chord)))];
}
