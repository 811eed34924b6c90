namespace Solfa;

/// <summary>Joins the sections that have the same music: the likest pair first, while their groups agree on average.</summary>
internal static class SectionGroups
{
    private const float MinSameness = 0.45f;

    /// <summary>For each section, the first section of its group.</summary>
    /// <param name="edges">The first bar of each section, and the bar after the last.</param>
    /// <param name="form">How alike the bars are.</param>
    public static int[] Of(List<int> edges, FormEvidence form)
    {
        int[] groups = [.. Enumerable.Range(0, edges.Count - 1)];
        List<Link>[] linksOfGroup = Array.ConvertAll(groups, _ => new List<Link>());
        List<Link> links = [];
        for (int first = 0; first < groups.Length; first++)
        {
            for (int second = first + 1; second < groups.Length && Measure(first, second, edges, form) is { } link; second++)
            {
                links.Add(link);
                linksOfGroup[first].Add(link);
                linksOfGroup[second].Add(link);
            }
        }

        foreach (Link link in links.Where(link => link.Mean > MinSameness).OrderByDescending(link => link.Mean))
        {
            int kept =
                Math.Min(groups[link.First], groups[link.Second]), joined = Math.Max(groups[link.First], groups[link.Second]);
            if (kept != joined
                && Agree(linksOfGroup[joined].FindAll(other => groups[other.First] == kept || groups[other.Second] == kept)))
            {
                groups.AsSpan().Replace(joined, kept);
                linksOfGroup[kept].AddRange(linksOfGroup[joined]);
            }
        }

        return groups;
    }

    private static bool Agree(List<Link> links) => links.Sum(link => link.Pairs * (link.Mean - MinSameness)) > 0;

    /// <summary>Null if no two of their bars are near enough to be compared.</summary>
    private static Link? Measure(int first, int second, List<int> edges, FormEvidence form)
    {
        (float sum, int pairs) = (0, 0);
        for (int bar = edges[first]; bar < edges[first + 1]; bar++)
        {
            for (int other = edges[second]; other < edges[second + 1] && form.Sameness(bar, other) is { } sameness; other++)
            {
                (sum, pairs) = (sum + sameness, pairs + 1);
            }
        }

        return pairs == 0 ? null : new Link(first, second, sum / pairs, pairs);
    }

    private sealed record Link(int First, int Second, float Mean, int Pairs);
}
