using System.Drawing;
using System.Globalization;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>Places a panel with its heading, ticks and axis labels, and draws them.</summary>
internal sealed class PanelLayout
{
    private const float LineHeight = 20;
    private const float TickGap = 7;
    private const float MaxTickWidth = 170;
    private const float PixelsPerTickAcross = 80;
    private const float PixelsPerTickUp = 28;

    private static readonly TextStyle Small = new(Color.Gray);

    private readonly Panel _panel;
    private readonly bool _showsX;
    private Scale _x;
    private Scale _y;

    /// <summary>Lays a panel out. One that shares its x axis with the panel below leaves the labelling to that.</summary>
    public PanelLayout(Panel panel, bool showsX)
    {
        _panel = panel;
        _showsX = showsX;
        (_x, _y) = panel.Fit();
        _y = _y with { From = panel.Height, To = 0 };
    }

    /// <summary>The room that the y axis needs.</summary>
    public float LeftMargin => LineHeight + TickGap + Widest(_y.Ticks(PixelsPerTickUp));

    private bool HasHeading => _panel.Title.Length > 0 || _panel.Legend.Count > 0 || _panel.ColorKey is not null;

    private bool TicksStandUpright =>
        _x.Ticks(PixelsPerTickAcross) is { Length: > 1 } ticks && Widest(ticks) + 6 > (_x.To - _x.From) / ticks.Length;

    private float TicksHeight => TicksStandUpright ? Widest(_x.Ticks(PixelsPerTickAcross)) + (2 * TickGap) : LineHeight + 2;

    /// <summary>Puts the panel below a height, and gives the height that it reaches down to.</summary>
    public float Place(float left, float right, float top)
    {
        top += HasHeading ? LineHeight + 4 : 0;
        _x = _x with { From = left, To = right };
        _y = _y with { From = top + _panel.Height, To = top };
        return _y.From + 12 + (_showsX ? TicksHeight + (_x.Axis.Label.Length > 0 ? LineHeight : 0) : 0);
    }

    public void Draw(ICanvas canvas, float leftEdge)
    {
        DrawHeading(canvas);
        DrawXAxis(canvas);
        DrawYAxis(canvas, leftEdge);
        _panel.DrawLayers(canvas, _x, _y);
        canvas.Fill(RectangleF.FromLTRB(_x.From, _y.From, _x.To, _y.From + 1), Color.Gray);
    }

    private static string Fitted(Tick tick) => StrokeFont.Shorten(tick.Text, Small.Size, MaxTickWidth);

    private static float Widest(Tick[] ticks) =>
        ticks.Select(tick => StrokeFont.Measure(Fitted(tick), Small.Size)).DefaultIfEmpty().Max();

    private void DrawXAxis(ICanvas canvas)
    {
        TextStyle style = TicksStandUpright
            ? Small with { Anchor = TextAnchor.End, Upright = true }
            : Small with { Anchor = TextAnchor.Middle };
        foreach ((Tick tick, float at) in Spaced(_x, PixelsPerTickAcross))
        {
            if (_x.Axis.HasGrid)
            {
                canvas.Fill(RectangleF.FromLTRB(at - 0.5f, _y.To, at + 0.5f, _y.From), Color.Grid);
            }

            if (_showsX)
            {
                canvas.Text(new Vector2(at, _y.From + TickGap + (style.Upright ? 0 : Small.Size / 2)), Fitted(tick), style);
            }
        }

        if (_showsX && _x.Axis.Label.Length > 0)
        {
            var middle = new Vector2((_x.From + _x.To) / 2, _y.From + TicksHeight + (LineHeight / 2));
            canvas.Text(middle, _x.Axis.Label, new TextStyle(Color.Ink, TextAnchor.Middle));
        }
    }

    private void DrawYAxis(ICanvas canvas, float leftEdge)
    {
        foreach ((Tick tick, float at) in Spaced(_y, PixelsPerTickUp))
        {
            if (_y.Axis.HasGrid)
            {
                canvas.Fill(RectangleF.FromLTRB(_x.From, at - 0.5f, _x.To, at + 0.5f), Color.Grid);
            }

            canvas.Text(new Vector2(_x.From - TickGap, at), Fitted(tick), Small with { Anchor = TextAnchor.End });
        }

        if (_y.Axis.Label.Length > 0)
        {
            var middle = new Vector2(leftEdge + (Small.Size / 2), (_y.From + _y.To) / 2);
            canvas.Text(middle, _y.Axis.Label, new TextStyle(Color.Ink, TextAnchor.Middle, Upright: true));
        }
    }

    // Ticks that would be written over the one before are left out.
    private static IEnumerable<(Tick Tick, float At)> Spaced(Scale scale, float pixelsPerTick)
    {
        float last = float.NegativeInfinity;
        foreach (Tick tick in scale.Ticks(pixelsPerTick).Where(tick => Math.Abs(scale[tick.Value] - last) >= Small.Size - 1))
        {
            yield return (tick, last = scale[tick.Value]);
        }
    }

    private void DrawHeading(ICanvas canvas)
    {
        const float Swatch = 10;
        const float KeyWidth = 90;
        float middle = _y.To - 4 - (LineHeight / 2);
        float right = _x.To;
        if (_panel.ColorKey is var (name, ramp, min, max))
        {
            WriteLeftwards(max.ToString("G3", CultureInfo.InvariantCulture));
            var key = new Bitmap((int)KeyWidth, 1);
            for (int step = 0; step < key.Width; step++)
            {
                key[step, 0] = ramp.At(step / (KeyWidth - 1));
            }

            canvas.Image(new RectangleF(right - KeyWidth, middle - (Swatch / 2), KeyWidth, Swatch), key);
            right -= KeyWidth + TickGap;
            WriteLeftwards(string.Create(CultureInfo.InvariantCulture, $"{name}  {min:G3}"));
            right -= Swatch;
        }

        foreach ((string label, Color color) in _panel.Legend.Reverse())
        {
            WriteLeftwards(StrokeFont.Shorten(label, Small.Size, ((_x.To - _x.From) / _panel.Legend.Count) - (4 * Swatch)));
            canvas.Fill(new RectangleF(right - Swatch, middle - (Swatch / 2), Swatch, Swatch), color);
            right -= 2.5f * Swatch;
        }

        if (_panel.Title.Length > 0)
        {
            var style = new TextStyle(Color.Ink, Size: 13, Bold: true);
            canvas.Text(new Vector2(_x.From, middle), StrokeFont.Shorten(_panel.Title, style.Size, right - _x.From), style);
        }

        void WriteLeftwards(string text)
        {
            canvas.Text(new Vector2(right, middle), text, Small with { Anchor = TextAnchor.End });
            right -= StrokeFont.Measure(text, Small.Size) + TickGap;
        }
    }
}
