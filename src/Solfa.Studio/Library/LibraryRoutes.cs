using Solfa.Catalog;

namespace Solfa.Studio;

/// <summary>
/// The Library room: searches of an index, their playlists, and its tracks' audio. A page names a track by id, never by path.
/// </summary>
internal sealed class LibraryRoutes(LibraryKeeper keeper)
{
    private const int PageTracks = 50;
    private const int SimilarTracks = 25;
    private const int UploadsKept = 8;
    private const int ListedFailures = 200;

    private readonly Shelf<SoundProfile> _uploads = new(UploadsKept);

    private MusicLibrary Library => keeper.Library ?? throw Refusal.NotFound("There is no index yet.");

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/app/library", DescribeAsync);
        routes.MapGet("/app/library/tracks", ListAsync);
        foreach (string extension in (string[])[".m3u", ".m3u8"])
        {
            routes.MapGet(
                $"/app/library/tracks{extension}",
                context => context.ReplyFileAsync(".m3u", stream => WritePlaylist(context, stream)));
        }

        routes.MapGet("/app/library/tracks.csv", context => context.ReplyFileAsync(".csv", stream => WriteCsv(context, stream)));
        routes.MapGet("/app/library/tracks/{id}/audio", PlayAsync);
        routes.MapGet("/app/library/tracks/{id}", CheckAsync);
        routes.MapPost("/app/library/examples", ListenAsync);
        IndexingRoutes.Map(routes, keeper);
    }

    private static TrackFilter FilterOf(HttpContext context)
    {
        var filter = TrackFilter.Parse(context.Text("genre"), context.Text("key"), context.Text("tempo"), context.Text("words"));
        filter = context.Flag("mixing") ? filter with { Key = null, MixesWith = filter.Key } : filter;
        filter = context.Flag("guessed") ? filter with { TaggedGenre = null } : filter;
        return filter with { IncludeHalfAndDouble = context.Flag("halfDouble") };
    }

    private Track TrackOf(HttpContext context, string parameter) =>
        Library.FindById(context.Whole(parameter, 1, int.MaxValue) ?? 0)
        ?? throw Refusal.NotFound("The library has no such track.");

    /// <summary>Whatever has taken an indexed file's place may be something that the page has no business reading.</summary>
    private Track Unchanged(Track track) => Library.CheckFile(track) switch
    {
        TrackFileState.Unchanged when AudioFile.HasAudioExtension(track.Path) => track,
        TrackFileState.Missing => throw Refusal.NotFound("The file is gone since it was indexed, or its drive is unplugged."),
        _ => throw Refusal.NotFound("The file has changed since it was indexed."),
    };

    private Task CheckAsync(HttpContext context) => context.ReplyAsync(json =>
        json.WriteString("state", Library.CheckFile(TrackOf(context, "id")).ToString().ToLowerInvariant()));

    private Task DescribeAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        MusicLibrary? library = keeper.Library;
        json.WriteString("index", keeper.IndexPath);
        json.WriteBoolean("outdated", library?.HasOutdatedTracks == true);
        json.WriteArray("folders", library?.Folders ?? [], json.WriteStringValue);
        FailedFile[] failures = [.. library?.FindFailures() ?? []];
        json.WriteNumber("failed", failures.Length);
        json.WriteObjects("failures", failures.Take(ListedFailures), json.WriteFailure);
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
            json.WriteTrack(row.Track, row.Track.DisplayName);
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
        return Library.FindNearest(profile, options with { ExceptTrack = track });
    }

    private async Task ListenAsync(HttpContext context)
    {
        using AudioSource audio = await context.ReadAudioAsync();
        SoundProfile profile = await Background.RunAsync(() => SoundProfile.Of(audio, progress: null, context.RequestAborted));
        await context.ReplyAsync(json => json.WriteString("example", _uploads.Add(profile)));
    }

    /// <summary>
    /// Sends the very file that was indexed or, for part of it or a format that the browser lacks, its audio as WAV.
    /// </summary>
    private Task PlayAsync(HttpContext context)
    {
        Track track = Unchanged(TrackOf(context, "id"));
        if (context.Flag("wav") || track.StartSeconds is not null)
        {
            return context.ReplyAudioAsync(track.OpenAudio());
        }

        return Results.Stream(InputFile.OpenRead(track.Path), Reply.ContentTypeOf(track.Path), enableRangeProcessing: true)
            .ExecuteAsync(context);
    }
}
