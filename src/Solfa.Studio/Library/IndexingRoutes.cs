namespace Solfa.Studio;

/// <summary>Choosing a folder of music, which a page cannot do by itself, and indexing it.</summary>
internal static class IndexingRoutes
{
    private const int MaxFolders = 2000;

    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public static void Map(IEndpointRouteBuilder routes, LibraryKeeper keeper)
    {
        routes.MapGet("/app/library/folders", ListFoldersAsync);
        routes.MapGet("/app/library/indexing", DescribeAsync);
        routes.MapPost("/app/library/indexing", context =>
        {
            keeper.Index(FolderOf(context) ?? throw Query.Missing("folder"));
            return DescribeAsync(context);
        });
        routes.MapDelete("/app/library/indexing", async context =>
        {
            await (keeper.Job?.StopAsync() ?? Task.CompletedTask);
            await DescribeAsync(context);
        });

        Task DescribeAsync(HttpContext context) =>
            context.ReplyAsync(json => json.WriteObject("indexing", keeper.Job, job => job.Write(json)));
    }

    /// <summary>As it is typed, or copied from a file manager with its quotes.</summary>
    private static string? FolderOf(HttpContext context) => context.Text("folder")?.Trim('"') switch
    {
        "~" => Home,
        ['~', '/' or '\\', .. var rest] => Path.Combine(Home, rest),
        var folder => folder,
    };

    private static Task ListFoldersAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        string[] usual = [Environment.GetFolderPath(Environment.SpecialFolder.MyMusic), Home, Environment.CurrentDirectory];
        var folder = new DirectoryInfo(Catalog.MusicLibrary.ResolveFolder(FolderOf(context) ?? usual.First(Directory.Exists)));
        IEnumerable<DirectoryInfo> inner = folder.EnumerateDirectories("*", new EnumerationOptions());
        json.WriteString("folder", folder.FullName);
        json.WriteString("parent", folder.Parent?.FullName);
        json.WriteObjects("folders", inner.OrderBy(each => each.Name, StringComparer.OrdinalIgnoreCase).Take(MaxFolders), each =>
        {
            json.WriteString("name", each.Name);
            json.WriteString("path", each.FullName);
        });
    });
}
