using System.Drawing;
using System.Numerics;

namespace Solfa.Formats;

/// <summary>The few shapes that every plot is made of, in pixels from the top left.</summary>
internal interface ICanvas
{
    /// <summary>Confines what follows to an area; null lifts that.</summary>
    void Clip(RectangleF? area);

    void Fill(RectangleF area, Color color);

    /// <summary>A line with round joins and ends. A single point gives a dot.</summary>
    void Stroke(ReadOnlySpan<Vector2> points, Color color, float width);

    /// <summary>One line of text, whose middle is at the height of the point.</summary>
    void Text(Vector2 point, string text, TextStyle style);

    /// <summary>Whether it has every letter of a text. It draws boxes for those that it lacks.</summary>
    bool CanWrite(string text);

    /// <summary>A picture stretched over an area, without smoothing.</summary>
    void Image(RectangleF area, Bitmap image);
}

/// <summary>Which part of a text lies at its point.</summary>
internal enum TextAnchor
{
    Start,
    Middle,
    End,
}

/// <summary>How a text is set. Upright text reads from bottom to top.</summary>
internal readonly record struct TextStyle(
    Color Color, TextAnchor Anchor = TextAnchor.Start, float Size = 12, bool Bold = false, bool Upright = false);
