using System.Drawing;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>One pair of axes and what is drawn between them, in order. A label puts a series in the legend.</summary>
internal sealed class Panel(string title, Axis xAxis, Axis yAxis, int height)
{
    private readonly List<Action<ICanvas, Scale, Scale>> _layers = [];
    private readonly List<(string Label, Color Color)> _legend = [];
    private (double Min, double Max)? _xRange, _yRange;
    private int _seriesCount;

    public string Title => title;

    public int Height => height;

    public IReadOnlyList<(string Label, Color Color)> Legend => _legend;

    /// <summary>The colours and range of the heat map, if it has a labelled one.</summary>
    public (string Label, ColorRamp Ramp, double Min, double Max)? ColorKey { get; private set; }

    /// <summary>
    /// Joins the points, leaving a gap at each NaN. They are not copied but enumerated again, and only what shows is drawn.
    /// </summary>
    public Panel Line(IEnumerable<(double X, double Y)> points, string? label = null, Color? color = null, float width = 1.6f)
    {
        Color ink = Enter(label, color);
        return Add(points, (canvas, x, y) =>
        {
            foreach (Vector2[] run in Polyline.Split(points.Select(point => new Vector2(x[point.X], y[point.Y]))))
            {
                canvas.Stroke(run, ink, width);
            }
        });
    }

    public Panel Dots(IEnumerable<(double X, double Y)> points, string? label = null, Color? color = null, float size = 6)
    {
        (double X, double Y)[] all = [.. points];
        Color ink = Enter(label, color);
        return Add(all, (canvas, x, y) =>
        {
            foreach (Vector2 dot in all.Select(point => Vector2.Round(new Vector2(x[point.X], y[point.Y])))
                .Where(dot => float.IsFinite(dot.X + dot.Y)).Distinct())
            {
                canvas.Stroke([dot], ink, size);
            }
        });
    }

    /// <summary>Upright bars from zero, centred on each x and as wide as given in its units.</summary>
    public Panel Bars(IEnumerable<(double X, double Y)> bars, string? label = null, Color? color = null, double width = 0.8)
    {
        Color ink = Enter(label, color);
        foreach ((double x, double y) in bars)
        {
            Box(x - (width / 2), x + (width / 2), 0, y, ink);
        }

        return this;
    }

    /// <summary>A filled box, such as a note, a chord or a lying bar. Its text is shown if it fits and can be written.</summary>
    public Panel Box(double left, double right, double bottom, double top, Color color, string? text = null, string? label = null)
    {
        Enter(label, color);
        return Add([(left, bottom), (right, top)], (canvas, x, y) =>
        {
            var area = RectangleF.Intersect(Between(x[left], x[right], y[bottom], y[top]), Between(x.From, x.To, y.From, y.To));
            if (!float.IsFinite(area.Width + area.Height) || area.IsEmpty)
            {
                return;
            }

            // A hairline of paper sets neighbours apart.
            canvas.Fill(area with { Width = area.Width > 4 ? area.Width - 1 : area.Width }, color);
            var style = new TextStyle(color.Contrasting, TextAnchor.Middle);
            if (text is not null && canvas.CanWrite(text) && Fits(text, style, area))
            {
                canvas.Text(new Vector2(area.X + (area.Width / 2), area.Y + (area.Height / 2)), text, style);
            }
        });
    }

    public Panel Text(double atX, double atY, string text, Color? color = null, TextAnchor anchor = TextAnchor.Middle) =>
        Add(double.IsFinite(atX + atY) ? [(atX, atY)] : [], (canvas, x, y) =>
        {
            if (float.IsFinite(x[atX] + y[atY]))
            {
                canvas.Text(new Vector2(x[atX], y[atY]), text, new TextStyle(color ?? Color.Ink, anchor));
            }
        });

    /// <summary>A line across the whole panel at a height.</summary>
    public Panel HorizontalRule(double atY, Color? color = null) => Add([(double.NaN, atY)], (canvas, x, y) =>
        canvas.Fill(Between(x.From, x.To, y[atY] - 0.5f, y[atY] + 0.5f), color ?? Color.Gray));

    /// <summary>Spreads a grid evenly over the panel, whose axes should have both ends given.</summary>
    /// <param name="columns">One array for each step along x, such as a frame, from the lowest y to the highest.</param>
    /// <param name="ramp">The colours.</param>
    /// <param name="min">The value of the first colour; the least by default.</param>
    /// <param name="max">The value of the last colour; the greatest by default.</param>
    /// <param name="label">What the colours measure, for a key.</param>
    public Panel HeatMap(
        IReadOnlyList<float[]> columns, ColorRamp ramp, double? min = null, double? max = null, string? label = null)
    {
        IEnumerable<float> values = columns.SelectMany(column => column).Where(float.IsFinite).DefaultIfEmpty();
        (double low, double high) = (min ?? values.Min(), max ?? values.Max());
        ColorKey = label is null ? null : (label, ramp, low, high);
        return columns is [] or [[], ..] ? this : Add([], (canvas, x, y) =>
        {
            RectangleF area = Between(x.From, x.To, y.From, y.To);
            var image = new Bitmap(Math.Min(columns.Count, (int)area.Width * RasterCanvas.Scale), columns[0].Length);
            Paint(image, columns, value => ramp.At((value - low) / (high - low)));
            canvas.Image(area, image);
        });
    }

    /// <summary>The axes fitted to the data.</summary>
    public (Scale X, Scale Y) Fit() => (Scale.Fit(xAxis, _xRange, margin: 0.01), Scale.Fit(yAxis, _yRange, margin: 0.06));

    public void DrawLayers(ICanvas canvas, Scale x, Scale y)
    {
        canvas.Clip(Between(x.From, x.To, y.From, y.To));
        _layers.ForEach(layer => layer(canvas, x, y));
        canvas.Clip(null);
    }

    private static bool Fits(string text, TextStyle style, RectangleF area) =>
        StrokeFont.Measure(text, style.Size) + 4 <= area.Width && area.Height >= style.Size - 1;

    private static RectangleF Between(float x1, float x2, float y1, float y2) =>
        new(Math.Min(x1, x2), Math.Min(y1, y2), Math.Max(Math.Abs(x2 - x1), 0.5f), Math.Max(Math.Abs(y2 - y1), 0.5f));

    private Color Enter(string? label, Color? color)
    {
        Color ink = color ?? Color.Series(_seriesCount++);
        if (label is not null && !_legend.Exists(entry => entry.Label == label))
        {
            _legend.Add((label, ink));
        }

        return ink;
    }

    /// <summary>Where several columns share a pixel the greatest shows, so that nothing short is lost.</summary>
    private void Paint(Bitmap image, IReadOnlyList<float[]> columns, Func<float, Color> colorOf)
    {
        for (int column = 0; column < image.Width; column++)
        {
            int first = (int)((long)column * columns.Count / image.Width);
            int count = (int)((column + 1L) * columns.Count / image.Width) - first;
            for (int row = 0; row < image.Height; row++)
            {
                float value = Enumerable.Range(first, count).Max(index => columns[index][row]);
                image[column, yAxis.IsReversed ? row : image.Height - 1 - row] = colorOf(value);
            }
        }
    }

    private Panel Add(IEnumerable<(double X, double Y)> points, Action<ICanvas, Scale, Scale> layer)
    {
        foreach ((double x, double y) in points)
        {
            _xRange = xAxis.CanShow(x) ? Widened(_xRange, x) : _xRange;
            _yRange = yAxis.CanShow(y) ? Widened(_yRange, y) : _yRange;
        }

        _layers.Add(layer);
        return this;

        static (double, double) Widened((double Min, double Max)? range, double value) =>
            (Math.Min(range?.Min ?? value, value), Math.Max(range?.Max ?? value, value));
    }
}
