using System.Text.RegularExpressions;

namespace Solfa.Tests;

/// <summary>As much of a Markdown file as the manual's tests need: its links and its sections.</summary>
internal sealed partial class MarkdownPage(string path)
{
    private readonly string _prose = FencedCode().Replace(File.ReadAllText(path).ReplaceLineEndings("\n"), "");

    public string FullPath { get; } = Path.GetFullPath(path);

    /// <summary>The links to files of the repository. The anchor is empty where a link has none.</summary>
    public IEnumerable<(string FullPath, string Anchor)> Links =>
        RelativeLink().Matches(_prose).Select(link => (Resolve(link.Groups["file"].Value), link.Groups["anchor"].Value));

    /// <summary>Each heading, with the text up to the next one.</summary>
    public IEnumerable<(string Heading, string Text)> Sections =>
        Heading().Split(_prose).Skip(1).Chunk(2).Select(pair => (pair[0], pair[1]));

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors =>
        Sections.Select(section => Punctuation().Replace(section.Heading, "").Replace(' ', '-').ToLowerInvariant());

    private string Resolve(string file) => file.Length == 0 ? FullPath : Path.GetFullPath(file, Path.GetDirectoryName(FullPath)!);

    [GeneratedRegex("^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedCode();

    [GeneratedRegex(@"\]\((?<file>[^:#)]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
