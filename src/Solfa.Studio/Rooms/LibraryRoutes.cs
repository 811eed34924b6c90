using Solfa.Catalog;

namespace Solfa.Studio;

/// <summary>
/// The Library room: searches of an index, their playlists, and its tracks' audio. A page names a track by id, never by path.
/// </summary>
/// <param name="indexPath">The index, which may be made while the studio runs.</param>
internal sealed class LibraryRoutes(string indexPath)
{
    private const int PageTracks = 50;
    private const int SimilarTracks = 25;
    private const int UploadsKept = 8;

    private readonly Shelf<SoundProfile> _uploads = new(UploadsKept);

    private MusicLibrary Library =>
        File.Exists(indexPath) ? MusicLibrary.Open(indexPath) : throw Refusal.NotFound("There is no index yet.");

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/app/library", DescribeAsync);
        routes.MapGet("/app/library/tracks", ListAsync);
        routes.MapGet("/app/library/tracks.m3u", context =>
            context.ReplyFileAsync(Playlist.Extension, stream => WritePlaylist(context, stream)));
        routes.MapGet("/app/library/tracks.csv", context => context.ReplyFileAsync(".csv", stream => WriteCsv(context, stream)));
        routes.MapGet("/app/library/tracks/{id}/audio", PlayAsync);
        routes.MapPost("/app/library/examples", ListenAsync);
    }

    private static TrackFilter FilterOf(HttpContext context) =>
        TrackFilter.Parse(context.Text("genre"), context.Text("key"), context.Text("tempo"), context.Text("words"));

    private Track TrackOf(HttpContext context, string parameter) =>
        Library.FindById(context.Whole(parameter, 1, int.MaxValue) ?? 0)
        ?? throw Refusal.NotFound("The library has no such track.");

    /// <summary>Whatever has taken an indexed file's place may be something that the page has no business reading.</summary>
    private string UnchangedFile(Track track) => AudioFile.HasAudioExtension(track.Path) && Library.IsUnchanged(track)
        ? track.Path
        : throw Refusal.NotFound("The file has changed or is gone since it was indexed.");

    private Task DescribeAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        MusicLibrary? library = File.Exists(indexPath) ? Library : null;
        json.WriteString("index", Path.Combine(Environment.CurrentDirectory, indexPath));
        json.WriteBoolean("outdated", library?.HasOutdatedTracks == true);
        json.WriteObjects("genres", library?.CountGenres() ?? [], genre =>
        {
            json.WriteString("genre", genre.Genre);
            json.WriteNumber("tracks", genre.Tracks);
        });
    });

    private Task ListAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        IReadOnlyList<SimilarTrack>? nearest = Nearest(context);
        int skipped = PageTracks * (context.Whole("page", 0, int.MaxValue / PageTracks) ?? 0);
        IEnumerable<(Track Track, double? Distance)> rows = nearest?.Select(similar => (similar.Track, (double?)similar.Distance))
            ?? Library.Find(FilterOf(context)).Skip(skipped).Take(PageTracks).Select(track => (track, (double?)null));
        json.WriteNumber("total", nearest?.Count ?? Library.Count(FilterOf(context)));
        json.WriteNumber("page_tracks", PageTracks);
        json.WriteObjects("tracks", rows, row =>
        {
            json.WriteNumber("id", row.Track.Id);
            json.WriteString("title", row.Track.DisplayName);
            json.WriteTrack(row.Track);
            json.WriteRounded("distance", row.Distance, 4);
        });
    });

    private void WritePlaylist(HttpContext context, Stream stream) =>
        Playlist.Write(stream, Nearest(context)?.Select(similar => similar.Track) ?? Library.Find(FilterOf(context)));

    private void WriteCsv(HttpContext context, Stream stream)
    {
        if (Nearest(context) is { } nearest)
        {
            TrackCsv.Write(stream, nearest);
        }
        else
        {
            TrackCsv.Write(stream, Library.Find(FilterOf(context)));
        }
    }

    /// <summary>The tracks nearest to the uploaded example or the track that a request names; null if it names neither.</summary>
    private IReadOnlyList<SimilarTrack>? Nearest(HttpContext context)
    {
        var options = new NearestOptions { Count = SimilarTracks, Filter = FilterOf(context) };
        if (context.Text("like") is null)
        {
            return context.Text("example") is { } id ? Library.FindNearest(_uploads.Get(id), options) : null;
        }

        Track track = TrackOf(context, "like");
        SoundProfile profile = Library.ProfileOf(track)
            ?? throw new SolfaException(FailureCause.NothingHeard, "That track is silent, or must be indexed again.");
        return Library.FindNearest(profile, options with { ExceptPath = track.Path });
    }

    private async Task ListenAsync(HttpContext context)
    {
        using AudioSource audio = await context.ReadAudioAsync();
        SoundProfile profile = await Background.RunAsync(() => SoundProfile.Of(audio, progress: null, context.RequestAborted));
        await context.ReplyAsync(json => json.WriteString("example", _uploads.Add(profile)));
    }

    /// <summary>Sends the very file that was indexed or, for a format that the browser lacks, its audio as WAV.</summary>
    private Task PlayAsync(HttpContext context)
    {
        string path = UnchangedFile(TrackOf(context, "id"));
        if (context.Flag("wav"))
        {
            return context.ReplyAudioAsync(AudioFile.Open(path));
        }

        IResult file = Results.Stream(InputFile.OpenRead(path), Reply.ContentTypeOf(path), enableRangeProcessing: true);
        return file.ExecuteAsync(context);
    }
}
