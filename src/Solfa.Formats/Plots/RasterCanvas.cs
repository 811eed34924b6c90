using System.Drawing;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>Paints on a bitmap with smooth edges, at twice the size so that it is sharp on fine screens.</summary>
internal sealed class RasterCanvas : ICanvas
{
    public const int Scale = 2;

    // A slanted line is painted in short pieces, so that the box searched round each stays small.
    private const float PiecePixels = 16;

    private readonly float[] _coverage;
    private readonly List<Point> _covered = [];
    private Rectangle _clip;

    public RasterCanvas(int width, int height)
    {
        Bitmap = new Bitmap(Scale * width, Scale * height);
        _coverage = new float[Bitmap.Width * Bitmap.Height];
        Clip(null);
    }

    public Bitmap Bitmap { get; }

    public void Clip(RectangleF? area)
    {
        _clip = new Rectangle(0, 0, Bitmap.Width, Bitmap.Height);
        _clip = area is { } inside ? ToPixels(inside) : _clip;
    }

    public void Fill(RectangleF area, Color color)
    {
        Rectangle pixels = ToPixels(area);
        for (int y = pixels.Top; y < pixels.Bottom; y++)
        {
            for (int x = pixels.Left; x < pixels.Right; x++)
            {
                Bitmap[x, y] = color.Opacity < 1 ? Bitmap[x, y].Toward(color, color.Opacity) : color;
            }
        }
    }

    public void Stroke(ReadOnlySpan<Vector2> points, Color color, float width)
    {
        Cover(points, width);
        Paint(color);
    }

    public void Text(Vector2 point, string text, TextStyle style)
    {
        float shift = StrokeFont.Measure(text, style.Size) * (int)style.Anchor / 2;
        Matrix3x2 placement = Matrix3x2.CreateTranslation(-shift, 0)
            * Matrix3x2.CreateRotation(style.Upright ? -MathF.PI / 2 : 0) * Matrix3x2.CreateTranslation(point);
        float penWidth = style.Size * (style.Bold ? 0.125f : 0.088f);
        foreach (Vector2[] stroke in StrokeFont.Set(text, style.Size))
        {
            Cover([.. stroke.Select(corner => Vector2.Transform(corner, placement))], penWidth);
        }

        Paint(style.Color);
    }

    public bool CanWrite(string text) => StrokeFont.Covers(text);

    public void Image(RectangleF area, Bitmap image)
    {
        Rectangle pixels = ToPixels(area);
        for (int y = pixels.Top; y < pixels.Bottom; y++)
        {
            int row = Math.Clamp((int)((((y + 0.5f) / Scale) - area.Top) / area.Height * image.Height), 0, image.Height - 1);
            for (int x = pixels.Left; x < pixels.Right; x++)
            {
                int column = (int)((((x + 0.5f) / Scale) - area.Left) / area.Width * image.Width);
                Bitmap[x, y] = image[Math.Clamp(column, 0, image.Width - 1), row];
            }
        }
    }

    private Rectangle ToPixels(RectangleF area) => Rectangle.Intersect(_clip, Rectangle.FromLTRB(
        (int)MathF.Round(Scale * area.Left), (int)MathF.Round(Scale * area.Top),
        (int)MathF.Round(Scale * area.Right), (int)MathF.Round(Scale * area.Bottom)));

    private void Cover(ReadOnlySpan<Vector2> points, float width)
    {
        float radius = Scale * width / 2;
        for (int index = Math.Min(1, points.Length - 1); (uint)index < points.Length; index++)
        {
            (Vector2 from, Vector2 to) = (Scale * points[Math.Max(0, index - 1)], Scale * points[index]);
            int pieces = 1 + (int)(Vector2.Distance(from, to) / PiecePixels);
            for (float piece = 0; piece < pieces; piece++)
            {
                CoverPiece(Vector2.Lerp(from, to, piece / pieces), Vector2.Lerp(from, to, (piece + 1) / pieces), radius);
            }
        }
    }

    // Each pixel keeps its greatest coverage, so a translucent line does not darken where it meets itself.
    private void CoverPiece(Vector2 from, Vector2 to, float radius)
    {
        Vector2 low = Vector2.Min(from, to) - new Vector2(radius + 1);
        Vector2 high = Vector2.Max(from, to) + new Vector2(radius + 2);
        var box = Rectangle.Intersect(_clip, Rectangle.FromLTRB((int)low.X, (int)low.Y, (int)high.X, (int)high.Y));
        Vector2 direction = to - from;
        float lengthSquared = Math.Max(direction.LengthSquared(), 1e-6f);
        for (int y = box.Top; y < box.Bottom; y++)
        {
            for (int x = box.Left; x < box.Right; x++)
            {
                Vector2 offset = new Vector2(x + 0.5f, y + 0.5f) - from;
                float along = Math.Clamp(Vector2.Dot(offset, direction) / lengthSquared, 0, 1);
                float coverage = Math.Min(1, radius + 0.5f - Vector2.Distance(offset, along * direction));
                ref float known = ref _coverage[(y * Bitmap.Width) + x];
                if (known == 0 && coverage > 0)
                {
                    _covered.Add(new Point(x, y));
                }

                known = Math.Max(known, coverage);
            }
        }
    }

    private void Paint(Color color)
    {
        foreach (Point pixel in _covered)
        {
            ref float coverage = ref _coverage[(pixel.Y * Bitmap.Width) + pixel.X];
            Bitmap[pixel.X, pixel.Y] = Bitmap[pixel.X, pixel.Y].Toward(color, coverage * color.Opacity);
            coverage = 0;
        }

        _covered.Clear();
    }
}
