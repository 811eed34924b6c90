using System.Globalization;

namespace Solfa;

/// <summary>Names each group of sections by its role where that is clear, and otherwise by a letter.</summary>
internal static class SectionLabels
{
    private const float MinRoleProbability = 0.5f;

    // An intro or an ending often has the chords of another section. It is then set apart only if it is this likely, and is not
    // simply that whole section again.
    private const float MinFramingProbability = 0.6f;

    private const float MaxFramingShare = 0.3f;

    // In the order of SectionRole.
    private static readonly string[] Names = ["", "intro", "verse", "chorus", "bridge", "solo", "ending"];

    /// <summary>A to Z, and then A2 and so on.</summary>
    public static string Letter(int index) =>
        (char)('A' + (index % 26)) + (index < 26 ? "" : ((index / 26) + 1).ToString(CultureInfo.InvariantCulture));

    /// <param name="edges">The first bar of each section, and the bar after the last.</param>
    /// <param name="groups">For each section, the number that it shares with its repeats.</param>
    /// <param name="form">The likely role of each bar.</param>
    public static string[] Of(List<int> edges, int[] groups, FormEvidence form)
    {
        var labels = new string?[groups.Length];
        if (groups.Distinct().Count() > 1)
        {
            Frame(0, SectionRole.Intro);
            Frame(groups.Length - 1, SectionRole.Ending);
        }

        int[][] members = [.. Enumerable.Range(0, groups.Length).Where(section => labels[section] is null)
            .GroupBy(section => groups[section]).Select(group => group.ToArray())];
        SectionRole[] roles =
            members.Length > 1 ? [SectionRole.Verse, SectionRole.Chorus, SectionRole.Bridge, SectionRole.Solo] : [];
        foreach (SectionRole role in roles)
        {
            // Of the groups that may have a role, it goes to the one that has it for the most bars.
            int[]? group = members.Where(group => labels[group[0]] is null && Probability(group, role) > MinRoleProbability)
                .MaxBy(group => Probability(group, role) * Bars(group).Count());
            Array.ForEach(group ?? [], section => labels[section] = Names[(int)role]);
        }

        foreach ((int index, int[] group) in members.Where(group => labels[group[0]] is null).ToArray().Index())
        {
            Array.ForEach(group, section => labels[section] = Letter(index));
        }

        return labels!;

        void Frame(int section, SectionRole role)
        {
            int[] repeats =
                [.. Enumerable.Range(0, groups.Length).Where(other => other != section && groups[other] == groups[section])];
            bool fits = Length(section) <= MaxFramingShare * edges[^1]
                && (repeats.Length == 0 || Length(section) != repeats.Max(Length));
            bool isLikely = Probability([section], role) > (repeats.Length > 0 ? MinFramingProbability : MinRoleProbability / 2);
            labels[section] = fits && isLikely ? Names[(int)role] : null;
        }

        int Length(int section) => edges[section + 1] - edges[section];

        IEnumerable<int> Bars(int[] sections) =>
            sections.SelectMany(section => Enumerable.Range(edges[section], Length(section)));

        float Probability(int[] sections, SectionRole role) =>
            Bars(sections).Average(bar => MathF.Exp(form.Roles[bar][(int)role]));
    }
}
