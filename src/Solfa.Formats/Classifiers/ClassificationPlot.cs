namespace Solfa.Formats;

/// <summary>Pictures of a classifier's answer, and of the spectrograms behind the published genre method.</summary>
internal static class ClassificationPlot
{
    private const int MaxLanes = 12;
    private const int LaneHeight = 26;

    /// <summary>Adds a bar for each of the likeliest classes.</summary>
    public static void AddScores(this Figure figure, Classification classification)
    {
        KeyValuePair<string, double>[] scores = [.. classification.Probabilities.Take(MaxLanes)];
        Panel panel =
            AddLanes(figure, new Axis("Probability (%)", 0, 100), [.. scores.Select(score => score.Key)], "The whole recording");
        foreach ((int lane, (_, double probability)) in scores.Index())
        {
            panel.Box(0, 100 * probability, lane - 0.35, lane + 0.35, Color.Accent, $"{Math.Round(100 * probability)}%");
        }
    }

    /// <summary>
    /// Adds a lane for each class that was heard, with a box for each segment that is paler the less sure it is.
    /// </summary>
    public static void AddTimeline(this Figure figure, IReadOnlyList<ClassifiedSegment> timeline, double durationSeconds)
    {
        string[] labels = [.. timeline.Select(segment => segment.Classification.Label!).Distinct()];
        Panel panel = AddLanes(figure, Axis.Time(Math.Max(1, durationSeconds)), labels, "By time");
        foreach (ClassifiedSegment segment in timeline)
        {
            int lane = Array.IndexOf(labels, segment.Classification.Label);
            Color color = Color.Series(lane).Faded((float)(0.2 + (0.8 * segment.Classification.Probability)));
            panel.Box(segment.StartSeconds, segment.EndSeconds, lane - 0.4, lane + 0.4, color,
                $"{Math.Round(100 * segment.Classification.Probability)}%");
        }
    }

    /// <summary>Adds a stream's feature spectrogram and its modulation spectrogram.</summary>
    public static void AddSpectrograms(this Figure figure, StreamSpectrograms stream)
    {
        const int Height = 130;
        var dimensions = new Axis("Dimension", -0.5, stream.Features.Length - 0.5) { HasGrid = false };
        float[][] standardized =
            stream.Features.Each(series => Series.Scaled(Series.Normalized(series), MathF.Sqrt(series.Length)));
        figure.AddPanel(Axis.Time(stream.EndSeconds), dimensions, $"{stream.Name}: feature spectrogram", Height)
            .HeatMap(Series.Transpose(standardized), ColorRamp.Diverging, -3, 3, "Deviations");

        // The dimensions differ widely in size, and a static one's mean would dwarf all its other bins.
        float[][] decibels = stream.Modulation.Each(spectrum =>
        {
            float median = Series.Quantile(spectrum, 0.5) + 1e-9f;
            return Array.ConvertAll(spectrum, magnitude => (float)Decibels.FromAmplitude(magnitude / median));
        });
        var rates = new Axis("Modulation frequency (Hz)", 0, 0.5 / ModulationWindows.FrameSeconds) { HasGrid = false };
        figure.AddPanel(rates, dimensions, $"{stream.Name}: modulation spectrogram", Height)
            .HeatMap(Series.Transpose(decibels), ColorRamp.Glow, -10, 25, "dB over median");
    }

    private static Panel AddLanes(Figure figure, Axis x, string[] labels, string heading) => figure.AddPanel(
        x,
        Axis.Categories(labels.Length > 0 ? labels : ["nothing heard"]) with { IsReversed = true },
        heading,
        LaneHeight * Math.Clamp(labels.Length, 2, 60));
}
