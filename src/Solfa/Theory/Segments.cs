namespace Solfa;

/// <summary>Edits lists of segments that are in order and do not overlap.</summary>
internal static class Segments
{
    // Times that went through a file or a page come back rounded, and must leave no sliver of the old segment.
    private const double SameMomentSeconds = 0.03;

    /// <summary>What lies between two times.</summary>
    public static List<T> Clip<T>(this IEnumerable<T> segments, double startSeconds, double endSeconds)
        where T : ISegment<T> =>
    [
        .. segments.Where(segment => Math.Min(segment.EndSeconds, endSeconds) > Math.Max(segment.StartSeconds, startSeconds))
            .Select(segment =>
                segment.Between(Math.Max(segment.StartSeconds, startSeconds), Math.Min(segment.EndSeconds, endSeconds))),
    ];

    /// <summary>Lays a segment over a list without gaps, which keeps its extent.</summary>
    public static List<T> Overwrite<T>(this IReadOnlyList<T> segments, T newcomer)
        where T : ISegment<T>
    {
        double first = segments[0].StartSeconds, last = segments[^1].EndSeconds;
        double start = Snap(newcomer.StartSeconds), end = Snap(newcomer.EndSeconds);
        return end > start
            ? [.. segments.Clip(first, start), newcomer.Between(start, end), .. segments.Clip(end, last)]
            : [.. segments];

        double Snap(double seconds) => Math.Clamp(
            segments.Select(segment => segment.StartSeconds).Append(last)
                .FirstOrDefault(edge => Math.Abs(edge - seconds) < SameMomentSeconds, seconds),
            first, last);
    }

    /// <summary>Joins neighbours that say the same.</summary>
    public static List<T> Join<T>(this IEnumerable<T> segments, Func<T, T, bool> areAlike)
        where T : ISegment<T>
    {
        List<T> joined = [];
        foreach (T segment in segments)
        {
            if (joined is [.., var last] && areAlike(last, segment))
            {
                joined[^1] = last.Between(last.StartSeconds, segment.EndSeconds);
            }
            else
            {
                joined.Add(segment);
            }
        }

        return joined;
    }
}
