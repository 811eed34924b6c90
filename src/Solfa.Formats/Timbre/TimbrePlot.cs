namespace Solfa.Formats;

/// <summary>Draws the waveform, envelope, spectrum and overtones of one recording, or of several against each other.</summary>
internal static class TimbrePlot
{
    private const double SpectrumRangeDecibels = 90, LowestHertz = 40, HighestHertz = 20_000;
    private const int Partials = 10;

    public static Figure Draw(IReadOnlyList<(string Name, TimbreDescription Description)> recordings)
    {
        var figure = new Figure(string.Join(" against ", recordings.Select(recording => recording.Name)));
        Trace[] traces = [.. recordings.Select((recording, index) =>
            new Trace(recording.Description, recordings.Count > 1 ? recording.Name : null, Color.Series(index)))];
        Axis time = Axis.Time(Math.Max(0.01, traces.Max(trace => trace.Description.DurationSeconds)));
        foreach (Trace trace in traces)
        {
            AddWaveform(figure, time, trace);
        }

        AddEnvelopes(figure, time, traces);
        AddSpectra(figure, traces);
        if (traces.Any(trace => trace.Description.Note is not null))
        {
            AddOvertones(figure, traces);
        }

        return figure;
    }

    private static void AddWaveform(Figure figure, Axis time, Trace trace)
    {
        WaveformOutline outline = trace.Description.Waveform;
        IEnumerable<(double, double)> zigzag = outline.Stretches.SelectMany((stretch, index) =>
            new double[] { stretch.Low, stretch.High }.Select(value => (index * outline.StretchSeconds, value)));
        string heading = trace.Label is null ? "Waveform" : $"Waveform of {trace.Label}";
        figure.AddPanel(time, new Axis("Amplitude"), heading, height: 130).Line(zigzag, color: trace.Color, width: 1);
    }

    /// <summary>Each is scaled to its own top, so that shapes can be compared whatever the levels.</summary>
    private static void AddEnvelopes(Figure figure, Axis time, Trace[] traces)
    {
        Panel panel = figure.AddPanel(time, new Axis("Share of the highest", 0, 1.05), "Envelope", height: 180);
        foreach ((TimbreDescription description, string? label, Color color) in traces)
        {
            (Envelope? envelope, WaveformOutline outline) = (description.Note?.Envelope, description.Waveform);
            (float[] curve, double stepSeconds) = envelope is not null
                ? (envelope.Curve, EnvelopeMeter.StepSeconds)
                : (outline.Stretches.Select(stretch => stretch.High - stretch.Low).ToArray(), outline.StretchSeconds);
            double top = curve.Append(float.Epsilon).Max();
            panel.Line(curve.Select((value, step) => (step * stepSeconds, value / top)), label, color);
            if (envelope?.Corners().Select(corner => (corner.Seconds, corner.Amplitude / top)).ToArray() is { } corners)
            {
                panel.Line(corners, "ADSR", Color.Gray, width: 1).Dots(corners, color: color);
            }
        }
    }

    private static void AddSpectra(Figure figure, Trace[] traces)
    {
        Panel panel = figure.AddPanel(
            new Axis("Frequency (Hz)", LowestHertz, HighestHertz) { IsLogarithmic = true },
            new Axis("dB from the highest", -SpectrumRangeDecibels, 3),
            "Mean spectrum",
            height: 200);
        foreach ((TimbreDescription description, string? label, Color color) in traces)
        {
            float[] spectrum = description.Spectrum?.MeanSpectrum ?? [];
            double top = spectrum.Append(float.Epsilon).Max();
            IEnumerable<(double, double)> curve =
                spectrum.Select((value, bin) => ((double)bin * SpectralMeter.BinHertz, Decibels.FromAmplitude(value / top)));
            panel.Line(curve.Skip(1), label, color, width: 1.2f);
        }
    }

    private static void AddOvertones(Figure figure, Trace[] traces)
    {
        Axis numbers = Axis.Categories(
            [.. Enumerable.Range(1, Partials).Select(number => $"{number}")], "Partial (1 is the fundamental)");
        Panel panel = figure.AddPanel(numbers, new Axis("Ratio to the fundamental", 0), "Overtones", height: 180);
        double width = 0.7 / traces.Length;
        foreach ((int index, (TimbreDescription description, string? label, Color color)) in traces.Index())
        {
            double shift = (index - ((traces.Length - 1) / 2.0)) * width;
            IEnumerable<double> ratios = description.Note?.OvertoneRatios.Prepend(1) ?? [];
            panel.Bars(ratios.Select((ratio, place) => (place + shift, ratio)), label, color, width);
        }
    }

    private sealed record Trace(TimbreDescription Description, string? Label, Color Color);
}
