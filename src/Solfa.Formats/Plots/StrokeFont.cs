using System.Globalization;
using System.Numerics;
using System.Text;

namespace Solfa.Formats;

/// <summary>
/// The lettering of PNG plots: Latin letters drawn as lines, about as wide as Arial's, so that no font need be installed.
/// StrokeFont.txt holds the shapes.
/// </summary>
internal static class StrokeFont
{
    private const float UnitsPerEm = 22;
    private const float CapHeight = 14;
    private const float Gap = 3.8f;
    private const float CapitalAccentRise = 4;
    private const float ArcStepDegrees = 12;
    private const int FirstWideCharacter = 0x2E80;

    private static readonly Dictionary<int, Glyph> Glyphs = Load();

    /// <summary>Whether it has a shape for every letter of a text.</summary>
    public static bool Covers(string text) =>
        text.EnumerateRunes().All(rune => Glyphs.ContainsKey(rune.Value) || Find(rune).Strokes.Length == 0);

    /// <summary>The width of a text in pixels.</summary>
    public static float Measure(string text, float size) =>
        (text.EnumerateRunes().Sum(rune => Find(rune).Width + Gap) - Gap) * size / UnitsPerEm;

    /// <summary>The text, cut short with an ellipsis if it is wider than allowed.</summary>
    public static string Shorten(string text, float size, float maxWidth)
    {
        if (Measure(text, size) <= maxWidth)
        {
            return text;
        }

        float room = maxWidth - size;
        return string.Concat(text.EnumerateRunes()
            .TakeWhile(rune => (room -= (Find(rune).Width + Gap) * size / UnitsPerEm) > 0)) + "…";
    }

    /// <summary>The lines of a text that starts at the origin, with y pointing down from the middle of its capitals.</summary>
    public static IEnumerable<Vector2[]> Set(string text, float size)
    {
        float left = 0, scale = size / UnitsPerEm;
        foreach (Glyph glyph in text.EnumerateRunes().Select(Find))
        {
            foreach (Vector2[] stroke in glyph.Strokes)
            {
                yield return [.. stroke.Select(point => new Vector2(left + point.X, (CapHeight / 2) - point.Y) * scale)];
            }

            left += glyph.Width + Gap;
        }
    }

    private static Glyph Find(Rune rune) =>
        Glyphs.GetValueOrDefault(rune.Value)
        ?? (Rune.IsWhiteSpace(rune) ? new Glyph(2.4f, [])
            : Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark ? new Glyph(-Gap, [])
            : Glyphs['□'] with { Width = rune.Value < FirstWideCharacter ? 9 : UnitsPerEm - Gap });

    private static Dictionary<int, Glyph> Load()
    {
        Dictionary<int, Glyph> glyphs = [];
        foreach (string line in EmbeddedText.Read("StrokeFont.txt").Split('\n').Where(line => line.Length > 0))
        {
            string[] fields = line.Split('\t');
            if (fields is ["accent", var shape, var pairs])
            {
                foreach (string pair in pairs.Split(' '))
                {
                    glyphs[pair[0]] = Accented(glyphs[pair[1]], ParseStrokes(shape), char.IsUpper(pair[1]));
                }
            }
            else if (fields is [var characters, var strokes])
            {
                Vector2[][] parsed = ParseStrokes(strokes);
                float width = char.IsAsciiDigit(characters[0]) ? 8.4f : parsed.Max(stroke => stroke.Max(point => point.X));
                foreach (char character in characters)
                {
                    glyphs[character] = new Glyph(width, parsed);
                }
            }
        }

        return glyphs;
    }

    private static Glyph Accented(Glyph letter, Vector2[][] accent, bool capital) => letter with
    {
        Strokes = [.. letter.Strokes, .. accent.Select(stroke => stroke
            .Select(point => point + new Vector2(letter.Width / 2, capital && point.Y > 0 ? CapitalAccentRise : 0)).ToArray())],
    };

    private static Vector2[][] ParseStrokes(string strokes) =>
        [.. strokes.Split(" | ").Select(stroke => stroke.Split(' ').SelectMany(ParsePoints).ToArray())];

    private static IEnumerable<Vector2> ParsePoints(string text)
    {
        float[] numbers = [.. text.Split(',').Select(number => float.Parse(number, CultureInfo.InvariantCulture))];
        var center = new Vector2(numbers[0], numbers[1]);
        if (numbers is not [_, _, var radiusX, var radiusY, var from, var to])
        {
            return [center];
        }

        int steps = (int)MathF.Ceiling(Math.Abs(to - from) / ArcStepDegrees);
        return Enumerable.Range(0, steps + 1)
            .Select(step => float.DegreesToRadians(float.Lerp(from, to, (float)step / steps)))
            .Select(angle => center + new Vector2(radiusX * MathF.Cos(angle), radiusY * MathF.Sin(angle)));
    }

    private sealed record Glyph(float Width, Vector2[][] Strokes);
}
