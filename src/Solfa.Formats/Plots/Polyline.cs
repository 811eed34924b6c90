using System.Numerics;

namespace Solfa.Formats;

/// <summary>Prepares a long series for drawing.</summary>
internal static class Polyline
{
    /// <summary>
    /// Splits points into runs at each NaN, keeping only the ends and extremes of those that share a pixel column.
    /// </summary>
    public static IEnumerable<Vector2[]> Split(IEnumerable<Vector2> points)
    {
        List<Vector2> run = [];
        List<Vector2> column = [];
        foreach (Vector2 point in points.Append(Vector2.NaN))
        {
            bool isGap = !float.IsFinite(point.X + point.Y);
            if (column.Count > 0 && (isGap || PixelColumn(point) != PixelColumn(column[0])))
            {
                run.AddRange(column.Count <= 4
                    ? column
                    : [column[0], column.MinBy(kept => kept.Y), column.MaxBy(kept => kept.Y), column[^1]]);
                column.Clear();
            }

            if (!isGap)
            {
                column.Add(point);
            }
            else if (run.Count > 0)
            {
                yield return [.. run];
                run.Clear();
            }
        }
    }

    private static int PixelColumn(Vector2 point) => (int)(point.X * RasterCanvas.Scale);
}
