using System.Text.RegularExpressions;

namespace Solfa.Tests;

/// <summary>Holds docs/command-line.md to what <c>--help</c> says. A verb's sections are those whose headings name it.</summary>
public sealed partial class CommandLineReferenceTests
{
    private static readonly MarkdownPage Reference = new(Path.Combine(SharedData.RepositoryRoot, "docs", "command-line.md"));

    private static readonly Dictionary<string, string[]> OptionsByVerb =
        VerbsUnder("").ToDictionary(verb => verb, verb => NamesIn(HelpOf(verb), OptionInHelp()));

    public static TheoryData<string> Verbs => [.. OptionsByVerb.Keys];

    [Theory]
    [MemberData(nameof(Verbs))]
    public void A_verb_has_a_section_with_all_its_options(string verb)
    {
        string section =
            string.Concat(Reference.Sections.Where(section => Names(section.Heading, verb)).Select(section => section.Text));
        string shared = Assert.Single(Reference.Sections, section => section.Heading == "Shared options").Text;

        Assert.NotEmpty(section);
        Assert.Empty(OptionsByVerb[verb].Except(NamesIn(section + shared, OptionInReference())).Except(["--help"]));
    }

    [Fact]
    public void A_section_has_no_option_that_its_verbs_lack()
    {
        Assert.All(Reference.Sections.Where(section => section.Heading.StartsWith('`')), section =>
        {
            IEnumerable<string> real = OptionsByVerb
                .Where(verb => Names(section.Heading, verb.Key))
                .SelectMany(verb => verb.Value);
            Assert.Empty(NamesIn(section.Text, OptionInReference()).Except(real));
        });
    }

    private static bool Names(string heading, string verb) => heading.Contains($"`{verb}`", StringComparison.Ordinal);

    private static string HelpOf(string verb) => CliRun.Of($"{verb} --help".Trim().Split(' ')).Out;

    private static IEnumerable<string> VerbsUnder(string command)
    {
        string[] children = HelpOf(command).Split("Commands:") is [_, var list] ? NamesIn(list, VerbInHelp()) : [];
        return children.Length == 0 ? [command] : children.SelectMany(child => VerbsUnder($"{command} {child}".Trim()));
    }

    private static string[] NamesIn(string text, Regex pattern) => [.. pattern.Matches(text).Select(name => name.Value)];

    [GeneratedRegex("(?<=^  )[a-z-]+", RegexOptions.Multiline)]
    private static partial Regex VerbInHelp();

    [GeneratedRegex(@"(?<=^  (-\S+, )*)--[a-z0-9-]+", RegexOptions.Multiline)]
    private static partial Regex OptionInHelp();

    [GeneratedRegex("(?<=`)--[a-z0-9-]+")]
    private static partial Regex OptionInReference();
}
