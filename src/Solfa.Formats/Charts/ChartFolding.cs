namespace Solfa.Formats;

/// <summary>
/// Prints each section once. Of the times that a section is played, the most typical is written out and the others are told by
/// their differences from it. One that differs too much becomes a section of its own.
/// </summary>
internal static class ChartFolding
{
    // These bound the work on hours of music.
    private const int MostCandidates = 12;
    private const int MostVersions = 24;

    /// <summary>Also tells each bar which printed one stands for it.</summary>
    public static ChartStep[] Fold(IReadOnlyList<ChartBar> bars, IReadOnlyList<ScoreSection> sections, bool isBarByBar)
    {
        double[] starts = [.. sections.Select(section => (double)section.FirstBar)];
        Pass[] passes =
        [
            .. bars.GroupBy(bar => Sorted.IndexAt(starts, bar.Source.Number))
                .Select(played => new Pass(sections.Count > 1 ? Capitalized(sections[played.Key].Label) : "", [.. played])),
        ];
        if (isBarByBar)
        {
            return [.. passes.Select(pass =>
                new ChartStep(new(pass.Label, pass.Bars[0], [new(pass.Bars, 1, [])], []), pass.Bars))];
        }

        Dictionary<string, Version> printedByText = [];
        return
        [
            .. passes.GroupBy(pass => pass.Label).SelectMany(VersionsOf).OrderBy(version => version.FirstBarNumber)
                .SelectMany(version => Print(version, printedByText)).OrderBy(step => step.Bars[0].Source.Number),
        ];
    }

    private static string Capitalized(string label) => label.Length == 0 ? label : char.ToUpperInvariant(label[0]) + label[1..];

    private static IEnumerable<Version> VersionsOf(IGrouping<string, Pass> passes)
    {
        List<Version> versions = [];
        for (Pass[] left = [.. passes]; left.Length > 0; left = [.. left.Except(versions[^1].Passes)])
        {
            Pass[] rivals = versions.Count < MostVersions ? left : left[..1];
            Pass typical = OfUsualLength(rivals).Take(MostCandidates)
                .MinBy(candidate => rivals.Sum(pass => CostOf(candidate, pass)))!;
            versions.Add(new Version(passes.Key, typical, [.. rivals.Where(pass => DifferencesOf(typical, pass) is not null)]));
        }

        string gap = passes.Key.Length == 1 ? "" : " ";
        return versions.OrderBy(version => version.FirstBarNumber)
            .Select((version, index) => index == 0 ? version : version with { Name = $"{version.Name}{gap}{index + 1}" });
    }

    /// <summary>A pass that is cut short may be the cheapest to print, but a player wants to see the section whole.</summary>
    private static IEnumerable<Pass> OfUsualLength(Pass[] passes)
    {
        Dictionary<int, int> counts = passes.CountBy(pass => pass.Bars.Length).ToDictionary();
        int most = counts.Values.Max();
        return passes.Where(pass => counts[pass.Bars.Length] == most);
    }

    private static BarDifference[]? DifferencesOf(Pass printed, Pass played) =>
        printed == played ? [] : BarDifference.Between(printed.Bars, played.Bars);

    private static int CostOf(Pass printed, Pass played) =>
        printed != played && DifferencesOf(printed, played) is { } differences
            ? BarDifference.CostOf(differences)
            : played.Bars.Length;

    private static IEnumerable<ChartStep> Print(Version version, Dictionary<string, Version> printedByText)
    {
        ChartBar[] typical = version.Typical.Bars;
        string text = string.Join('|', typical.Select(bar => bar.Text));
        Version? twin = printedByText.TryAdd(text, version) || typical.Length < 4 ? null : printedByText[text];
        List<ChartPhrase> phrases = twin is null ? ChartRepeats.Fold(typical) : [];
        ChartBar[] printed = twin?.Typical.Bars ?? typical;
        List<(int Time, BarDifference Difference)> differences = [];
        foreach ((int index, Pass pass) in version.Passes.Index())
        {
            BarDifference[] own = DifferencesOf(version.Typical, pass)!;
            differences.AddRange(own.Select(difference => (index + 1, difference)));
            IEnumerable<ChartBar> kept =
                printed.Where((_, bar) => !own.Any(cut => bar >= cut.Start && bar < cut.Start + cut.Replaced));
            ShowAs(pass.Bars.Except(own.SelectMany(difference => difference.Bars)), kept);
        }

        ChartVariation[] variations =
        [
            .. twin is null ? [] : new[] { new ChartVariation($"as {twin.Name}", []) },
            .. differences.GroupBy(entry => entry.Difference.Identity).Select(alike => Variation(alike, typical.Length)),
        ];
        var section = new ChartSection(version.Name, version.Passes[0].Bars[0], phrases, variations);
        return version.Passes.Select(pass => new ChartStep(section, pass.Bars));
    }

    private static ChartVariation Variation(IEnumerable<(int Time, BarDifference Difference)> alike, int printedBars)
    {
        BarDifference first = alike.First().Difference;
        foreach ((_, BarDifference difference) in alike)
        {
            ShowAs(difference.Bars, first.Bars);
        }

        string[] times = [.. alike.Select(entry => Ordinal(entry.Time))];
        string when = times.Length == 1 ? times[0] : $"{string.Join(", ", times[..^1])} and {times[^1]}";
        return new ChartVariation($"{when} time, {first.PlaceIn(printedBars)}", first.Bars);
    }

    private static void ShowAs(IEnumerable<ChartBar> played, IEnumerable<ChartBar> printed)
    {
        foreach ((ChartBar bar, ChartBar model) in played.Zip(printed))
        {
            bar.ShownAs = model.ShownAs;
        }
    }

    private static string Ordinal(int number) =>
        $"{number}{(number / 10 % 10 == 1 ? "th" : (number % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" })}";

    /// <summary>One time through a section.</summary>
    private sealed record Pass(string Label, ChartBar[] Bars);

    /// <summary>The passes that are read from one printing.</summary>
    private sealed record Version(string Name, Pass Typical, Pass[] Passes)
    {
        public int FirstBarNumber => Passes[0].Bars[0].Source.Number;
    }
}
