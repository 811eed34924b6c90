using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>
/// An index of recordings in one SQLite file: their genre, key and tempo, and what sounds like what. Only
/// <see cref="WriteTags"/> changes a recording. Each call has its own connection, so threads and processes may search while one
/// of them indexes.
/// </summary>
public sealed class MusicLibrary
{
    /// <summary>The name of the index that the command line uses unless told another.</summary>
    public const string DefaultName = "library.db";

    private readonly string _path;

    private MusicLibrary(string path) => _path = path;

    /// <summary>Whether other models indexed some tracks, which are left out of similarity until indexed again.</summary>
    public bool HasOutdatedTracks => Ask(database => database.HasOtherModels());

    /// <summary>The folders that have been indexed, in name order. Solfa 0.1.0 did not record them.</summary>
    public IReadOnlyList<string> Folders => Ask(database => database.Folders());

    /// <summary>Opens an index that exists.</summary>
    /// <exception cref="SolfaException">The file is missing, is not an index, or is from a newer Solfa.</exception>
    public static MusicLibrary Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path.Exists(path)
            ? Open(path, create: false)
            : throw new SolfaException(
                FailureCause.NotFound, $"There is no index at {path}: make one with 'solfa index FOLDER --db {path}'.")
            { Path = path };
    }

    /// <summary>Opens an index, or makes an empty one where there is no file.</summary>
    /// <exception cref="SolfaException">The file cannot be made, is not an index, or is from a newer Solfa.</exception>
    public static MusicLibrary OpenOrCreate(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.Length == 0 || AudioFile.HasAudioExtension(path)
            ? throw new SolfaException(
                FailureCause.InvalidValue, $"'{path}' cannot be the name of an index: try {DefaultName}.")
            { Value = path }
            : Open(path, create: new FileInfo(path) is not { Exists: true, Length: > 0 });
    }

    /// <summary>A folder as an index names it: its full path with links followed.</summary>
    /// <exception cref="SolfaException">There is no such folder.</exception>
    public static string ResolveFolder(string folder) => Indexer.RootOf(folder);

    /// <summary>
    /// Brings the index up to date with the audio files under a folder, and leaves other folders' tracks alone. Each track is
    /// committed as it is finished, so a run that is cancelled or killed goes on from there the next time.
    /// </summary>
    /// <exception cref="SolfaException">The folder is missing, or the index cannot be written.</exception>
    public Task<IndexReport> IndexAsync(
        string folder, IndexOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Task.Run(RunAsync, cancellationToken);

        async Task<IndexReport> RunAsync()
        {
            using var database = new Database(_path);
            return await Indexer.RunAsync(database, folder, options ?? new(), progress, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>The tracks that pass a filter, in order of path. They are read as they are enumerated.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public IEnumerable<Track> Find(TrackFilter? filter = null) => Stream(database => database.Find(filter));

    /// <summary>The number of tracks that pass a filter.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public long Count(TrackFilter? filter = null) => Ask(database => database.Count(filter));

    /// <summary>How many tracks each genre has, in name order. Silent ones have none.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public IReadOnlyList<(string? Genre, long Tracks)> CountGenres() => Ask(database => database.CountGenres().ToList());

    /// <summary>The track with an <see cref="Track.Id"/>, if it is still there.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public Track? FindById(long id) => Ask(database => database.TrackById(id));

    /// <summary>Whether a track's file still holds what was indexed. One that was only touched does.</summary>
    /// <exception cref="SolfaException">The index or the file cannot be read.</exception>
    public TrackFileState CheckFile(Track track) =>
        MusicFile.Of(new FileInfo(track.Path)) is not { } file ? TrackFileState.Missing
        : Ask(database => database.Holds(track, file)) ? TrackFileState.Unchanged
        : TrackFileState.Changed;

    /// <summary>
    /// Writes a track's key and tempo into its file's tags, as <see cref="TagFile.WriteKeyAndTempo"/> does, and keeps its row in
    /// step. A track that shares its file with others, or has nothing to gain, is left alone.
    /// </summary>
    /// <exception cref="SolfaException">The file has changed since it was indexed, or cannot be tagged.</exception>
    public TagChange WriteTags(Track track, TagOptions? options = null) => Tagging.Write(this, _path, track, options ?? new());

    /// <summary>The files that could not be indexed, in order of path.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public IEnumerable<FailedFile> FindFailures() => Stream(database => database.Failures());

    /// <summary>The tracks that sound most like a file, nearest first and without itself. It need not be indexed.</summary>
    /// <exception cref="SolfaException">The file or the index cannot be read, or there is nothing to hear.</exception>
    public IReadOnlyList<SimilarTrack> FindSimilar(
        string path, int count = 10, TrackFilter? filter = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return FindNearest(ProfileOf(path) ?? Listen(), new NearestOptions { Count = count, Filter = filter, ExceptPath = path });

        SoundProfile Listen()
        {
            using AudioSource audio = AudioFile.Open(path);
            return SoundProfile.Of(audio, progress: null, cancellationToken);
        }
    }

    /// <summary>The tracks that sound most like a profile, nearest first.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public IReadOnlyList<SimilarTrack> FindNearest(SoundProfile profile, NearestOptions? options = null)
    {
        options ??= new NearestOptions();
        var search = new NearestSearch(options.Count, options.Filter)
        {
            MaxThreads = options.MaxThreads,
            OwnId = options.ExceptTrack?.Id,
        };
        string[] ownPaths = options.ExceptPath is { } path ? NamesOf(new FileInfo(path)) : [];
        return Ask(database => search.Run(database, profile.Vector, ownPaths));
    }

    /// <summary>The stored profile of a track; null if it is silent, or another version of Solfa indexed it.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public SoundProfile? ProfileOf(Track track) =>
        Ask(database => database.VectorOf(track)) is { } vector ? new SoundProfile(vector) : null;

    /// <summary>The stored profile of a file; null if there is none, or the file has changed since.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public SoundProfile? ProfileOf(string path) => Ask(database => NamesOf(new FileInfo(path))
        .Select(name => MusicFile.Of(new FileInfo(name))).OfType<MusicFile>()
        .Select(database.VectorOf).OfType<float[]>().Select(vector => new SoundProfile(vector)).FirstOrDefault());

    internal T Ask<T>(Func<Database, T> question)
    {
        using Database database = Schema.Connect(_path);
        return question(database);
    }

    private static MusicLibrary Open(string path, bool create)
    {
        using var database = new Database(path, create);
        if (create)
        {
            Schema.CreateIfBlank(database);
        }

        Schema.Check(database);
        return new MusicLibrary(Path.GetFullPath(path));
    }

    /// <summary>A link to a file may be indexed under its own name, its target's, or both.</summary>
    private static string[] NamesOf(FileInfo file)
    {
        string[] names = [Path.Combine(RealPath.Of(file.DirectoryName ?? file.FullName), file.Name), RealPath.Of(file.FullName)];
        return [.. names.Union(names.Select(new PathSpeller().Respell))];
    }

    private IEnumerable<T> Stream<T>(Func<Database, IEnumerable<T>> question)
    {
        using Database database = Schema.Connect(_path);
        foreach (T item in question(database))
        {
            yield return item;
        }
    }
}
