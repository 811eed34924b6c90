using System.Drawing;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>
/// A plot of stacked panels, as PNG or SVG. We draw it ourselves: a plotting library would add some 70 MB of native code for
/// six platforms, and would still need fonts to be installed.
/// </summary>
internal sealed class Figure(string title, int width = 1000)
{
    private const float Margin = 20;

    private static readonly TextStyle TitleStyle = new(Color.Ink, Size: 17, Bold: true);

    private readonly List<(Panel Panel, Axis X)> _panels = [];

    /// <summary>
    /// Adds a panel below the others. Neighbours that are given the same x axis, with both its ends, label it once.
    /// </summary>
    public Panel AddPanel(Axis x, Axis y, string heading = "", int height = 260)
    {
        _panels.Add((new Panel(heading, x, y, height), x));
        return _panels[^1].Panel;
    }

    public void WritePng(Stream stream) => Draw(height => new RasterCanvas(width, height)).Bitmap.WritePng(stream);

    public void WriteSvg(Stream stream) => Draw(height => new SvgCanvas(width, height, title)).Write(stream);

    private TCanvas Draw<TCanvas>(Func<int, TCanvas> createCanvas)
        where TCanvas : ICanvas
    {
        PanelLayout[] layouts = [.. _panels.Select((entry, index) => new PanelLayout(entry.Panel, !SharesXWithNext(index)))];
        float left = MathF.Ceiling(Margin + layouts.Select(layout => layout.LeftMargin).DefaultIfEmpty().Max());
        float bottom = Margin + (title.Length > 0 ? 2 * TitleStyle.Size : 0);
        foreach (PanelLayout layout in layouts)
        {
            bottom = MathF.Ceiling(layout.Place(left, width - (1.5f * Margin), bottom));
        }

        TCanvas canvas = createCanvas((int)bottom);
        canvas.Fill(new RectangleF(0, 0, width, bottom), Color.Paper);
        string legible = string.Join(' ', title.Split(' ').Where(canvas.CanWrite));
        string fitted = StrokeFont.Shorten(legible, TitleStyle.Size, width - left - Margin);
        canvas.Text(new Vector2(left, Margin + (TitleStyle.Size / 2)), fitted, TitleStyle);
        Array.ForEach(layouts, layout => layout.Draw(canvas, Margin));
        return canvas;
    }

    private bool SharesXWithNext(int index) =>
        index + 1 < _panels.Count && _panels[index].X is { Min: not null, Max: not null } x && x == _panels[index + 1].X;
}
