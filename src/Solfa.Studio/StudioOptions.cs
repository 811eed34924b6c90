namespace Solfa.Studio;

/// <summary>How the studio is started.</summary>
/// <param name="Port">The first port to try; 0 takes any free one.</param>
/// <param name="DataFolder">Where the practice history is kept.</param>
/// <param name="LibraryIndex">The index that the Library room shows, if there is a file there.</param>
public sealed record StudioOptions(int Port, string DataFolder, string LibraryIndex);
