namespace Solfa.Studio;

/// <summary>How the studio is started.</summary>
/// <param name="Port">The first port to try; 0 takes any free one.</param>
/// <param name="DataFolder">Where the songs and the practice history are kept.</param>
/// <param name="LibraryIndex">
/// The index that the Library room shows. By default: the one in the current folder, or else the one that it last showed.
/// </param>
public sealed record StudioOptions(int Port, string DataFolder, string? LibraryIndex)
{
    /// <summary>What reads files when the Library room indexes, as for <see cref="Catalog.IndexOptions.ToolCommand"/>.</summary>
    public IReadOnlyList<string>? ToolCommand { get; init; }
}
