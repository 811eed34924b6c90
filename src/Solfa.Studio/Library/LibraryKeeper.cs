using Solfa.Catalog;

namespace Solfa.Studio;

/// <summary>Finds the studio's index, remembers it for the next start, and brings it up to date.</summary>
internal sealed class LibraryKeeper
{
    private const string NoteName = "last-library.txt";

    private readonly Lock _gate = new();
    private readonly StudioOptions _options;
    private readonly CancellationToken _stopping;

    public LibraryKeeper(StudioOptions options, CancellationToken stopping)
    {
        (_options, _stopping) = (options, stopping);
        IndexPath = Path.Combine(
            Environment.CurrentDirectory,
            options.LibraryIndex ?? new[] { MusicLibrary.DefaultName, Recall() }.FirstOrDefault(File.Exists)
                ?? Path.Combine(options.DataFolder, MusicLibrary.DefaultName));
        Remember();
    }

    /// <summary>The index, which may be made while the studio runs.</summary>
    public string IndexPath { get; }

    public MusicLibrary? Library => File.Exists(IndexPath) ? MusicLibrary.Open(IndexPath) : null;

    /// <summary>The run that is going on, or else the last.</summary>
    public IndexingJob? Job { get; private set; }

    private string NotePath => Path.Combine(_options.DataFolder, NoteName);

    /// <exception cref="SolfaException">The folder is missing, or the index cannot be made.</exception>
    public void Index(string folder)
    {
        lock (_gate)
        {
            if (Job is { Work.IsCompleted: false })
            {
                throw new BadHttpRequestException($"{Job.Folder} is still being indexed.", StatusCodes.Status409Conflict);
            }

            string root = MusicLibrary.ResolveFolder(folder);

            // One core is left for the other rooms.
            int threads = Math.Max(1, Environment.ProcessorCount - 1);
            var options = new IndexOptions { ToolCommand = _options.ToolCommand, MaxThreads = threads };
            var library = MusicLibrary.OpenOrCreate(IndexPath);
            Job = new IndexingJob(library, root, options, _stopping);
            Remember();
        }
    }

    private string? Recall()
    {
        try
        {
            return File.ReadAllText(NotePath).Trim();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void Remember()
    {
        try
        {
            if (File.Exists(IndexPath) && Recall() != IndexPath)
            {
                AtomicFile.Replace(NotePath, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(IndexPath)));
            }
        }
        catch (SolfaException)
        {
            // The library is of use now, even if it must be named again next time.
        }
    }
}
