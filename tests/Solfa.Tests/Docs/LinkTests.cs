namespace Solfa.Tests;

public sealed class LinkTests
{
    private static readonly string Root = SharedData.RepositoryRoot;

    private static readonly MarkdownPage[] Pages =
    [
        .. Directory.GetFiles(Root, "*.md").Select(path => new MarkdownPage(path)),
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => new MarkdownPage(path)),
    ];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in page.Links
            where !Exists(link.FullPath, link.Anchor)
            select $"{NameOf(page.FullPath)} links to {NameOf(link.FullPath)}#{link.Anchor}";

        Assert.All(broken, Assert.Fail);
    }

    [Fact]
    public void Every_page_is_listed_in_an_index()
    {
        IEnumerable<string> listed = Pages
            .Where(page => Path.GetFileName(page.FullPath) == "README.md")
            .SelectMany(index => index.Links, (_, link) => link.FullPath);

        Assert.Empty(Pages.Select(page => page.FullPath).Except(listed).Select(NameOf));
    }

    private static bool Exists(string path, string anchor) =>
        anchor.Length == 0 ? Path.Exists(path) : Pages.Any(page => page.FullPath == path && page.Anchors.Contains(anchor));

    private static string NameOf(string path) => Path.GetRelativePath(Root, path);
}
