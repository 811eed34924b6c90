using System.Drawing;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>
/// A picture of a result, as <see cref="Figures"/> makes it, to be written as PNG or SVG. It needs no fonts or native code.
/// </summary>
public sealed class Figure
{
    private const float Margin = 20;

    private static readonly TextStyle TitleStyle = new(Color.Ink, Size: 17, Bold: true);

    private readonly List<(Panel Panel, Axis X)> _panels = [];
    private readonly string _title;
    private readonly int _width;

    internal Figure(string title, int width = 1000) => (_title, _width) = (title, width);

    /// <summary>
    /// Adds a panel below the others. Neighbours that are given the same x axis, with both its ends, label it once.
    /// </summary>
    internal Panel AddPanel(Axis x, Axis y, string heading = "", int height = 260)
    {
        _panels.Add((new Panel(heading, x, y, height), x));
        return _panels[^1].Panel;
    }

    /// <summary>Writes it as PNG. The stream stays open.</summary>
    public void WritePng(Stream stream) => Draw(height => new RasterCanvas(_width, height)).Bitmap.WritePng(stream);

    /// <summary>Writes it as SVG. The stream stays open.</summary>
    public void WriteSvg(Stream stream) => Draw(height => new SvgCanvas(_width, height, _title)).Write(stream);

    private TCanvas Draw<TCanvas>(Func<int, TCanvas> createCanvas)
        where TCanvas : ICanvas
    {
        PanelLayout[] layouts = [.. _panels.Select((entry, index) => new PanelLayout(entry.Panel, !SharesXWithNext(index)))];
        float left = MathF.Ceiling(Margin + layouts.Select(layout => layout.LeftMargin).DefaultIfEmpty().Max());
        float bottom = Margin + (_title.Length > 0 ? 2 * TitleStyle.Size : 0);
        foreach (PanelLayout layout in layouts)
        {
            bottom = MathF.Ceiling(layout.Place(left, _width - (1.5f * Margin), bottom));
        }

        TCanvas canvas = createCanvas((int)bottom);
        canvas.Fill(new RectangleF(0, 0, _width, bottom), Color.Paper);
        string legible = string.Join(' ', _title.Split(' ').Where(canvas.CanWrite));
        string fitted = StrokeFont.Shorten(legible, TitleStyle.Size, _width - left - Margin);
        canvas.Text(new Vector2(left, Margin + (TitleStyle.Size / 2)), fitted, TitleStyle);
        Array.ForEach(layouts, layout => layout.Draw(canvas, Margin));
        return canvas;
    }

    private bool SharesXWithNext(int index) =>
        index + 1 < _panels.Count && _panels[index].X is { Min: not null, Max: not null } x && x == _panels[index + 1].X;
}
