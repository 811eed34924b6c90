namespace Solfa.Catalog.Tests;

internal static class FixtureIndex
{
    /// <summary>A shelf without songs whose index is the stored one of version 1.</summary>
    public static Shelf Load()
    {
        var shelf = new Shelf();
        shelf.Execute(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "index-1.sql")));
        return shelf;
    }
}
