using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary><c>solfa find</c>: a library's tracks by genre, key, tempo and name.</summary>
internal sealed class FindVerb : Verb
{
    private const string NoMatch = "No track matches.";

    private readonly Argument<string[]> _words = LibraryOptions.Words();

    private readonly Option<string> _database;
    private readonly FilterOptions _filter;
    private readonly Option<int?> _count;
    private readonly Option<bool> _json, _failed, _relative, _m3u8;
    private readonly Option<string[]> _outputs;
    private readonly Option<string?> _playlists;

    public FindVerb()
        : base("find", "Search a library by name, tags, genre, key and tempo.")
    {
        Add(_words);
        _database = Declare(LibraryOptions.Database());
        _filter = new FilterOptions(this);
        _count = Declare(LibraryOptions.Count("The most tracks to list."));
        _json = Declare(CommonOptions.Json());
        _outputs = Declare(new Option<string[]>("--output", "-o")
        {
            Description = "Write a file in place of the table: .csv, .m3u, .m3u8. May be repeated.",
            HelpName = "PATH",
        });
        _playlists = Declare(
            new Option<string?>("--playlists") { Description = "Write one playlist a genre there.", HelpName = "FOLDER" });
        _m3u8 = Declare(new Option<bool>("--m3u8") { Description = "With --playlists: name them .m3u8, not .m3u." });
        _relative = Declare(LibraryOptions.Relative());
        _failed = Declare(new Option<bool>("--failed") { Description = "List the files that could not be indexed, and why." });
    }

    private string[] Outputs => Parsed.GetValue(_outputs) ?? [];

    private string Index => Parsed.GetRequiredValue(_database);

    protected override int Run()
    {
        TrackFilter filter = _filter.Read(Parsed, LibraryOptions.Join(Parsed.GetValue(_words), this));
        CheckUsage(filter);
        if (Parsed.GetValue(_failed))
        {
            Show(library => library.FindFailures(), Failures());
        }
        else if (Parsed.GetValue(_playlists) is { } folder)
        {
            Show(library => WritePlaylists(library, filter, folder), Playlists());
        }
        else
        {
            Show(library => Find(library, filter), Tracks());
        }

        return ExitStatus.Success;
    }

    private static Listing<FailedFile> Failures() =>
        new(failure => Terminal.Printable($"{failure.Path}: {failure.Reason}"), TrackJson.WriteFailure, "No file failed.")
        {
            Exports = { [".csv"] = (stream, failures, _) => TrackCsv.Write(stream, failures) },
        };

    private static Listing<(string Path, long Tracks)> Playlists() => new(
        playlist => Wrote(playlist.Path, playlist.Tracks),
        (json, playlist) =>
        {
            json.WriteString("playlist", playlist.Path);
            json.WriteNumber("tracks", playlist.Tracks);
        },
        NoMatch);

    private static string Wrote(string path, long count) =>
        $"Wrote {Terminal.Printable(path)}, which lists {count:N0} {(count == 1 ? "file" : "files")}.";

    private Listing<Track> Tracks() => new(TrackTable.Row, TrackJson.WriteTrack, NoMatch)
    {
        Header = TrackTable.Header,
        Exports =
        {
            [".csv"] = (stream, tracks, _) => TrackCsv.Write(stream, tracks),
            [".m3u"] = WritePlaylist,
            [".m3u8"] = WritePlaylist,
        },
    };

    private void WritePlaylist(Stream stream, IEnumerable<Track> tracks, string path) =>
        Playlist.Write(stream, tracks, relativeTo: Parsed.GetValue(_relative) ? path : null);

    /// <summary>
    /// Offers the tracks at half and double a tempo. They stand in where one tempo was named and no track has it.
    /// </summary>
    private IEnumerable<Track> Find(MusicLibrary library, TrackFilter filter)
    {
        FilterOptions.CheckGenre(filter, library);
        if (filter is not { MinBeatsPerMinute: not null, MaxBeatsPerMinute: not null, IncludeHalfAndDouble: false })
        {
            return library.Find(filter);
        }

        TrackFilter wider = filter with { IncludeHalfAndDouble = true };
        if (_filter.HasSingleTempo(Parsed) && !library.Find(filter).Any() && library.Find(wider).Any())
        {
            Terminal.Report("No track has that tempo; these have half or double of it.");
            return library.Find(wider);
        }

        if (!Parsed.GetValue(_json) && library.Count(wider) - library.Count(filter) is > 0 and long more)
        {
            Terminal.Report($"--half-double adds {more:N0} at half or double that tempo.");
        }

        return library.Find(filter);
    }

    private IEnumerable<(string Path, long Tracks)> WritePlaylists(MusicLibrary library, TrackFilter filter, string folder)
    {
        FilterOptions.CheckGenre(filter, library);
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SolfaException($"The folder {folder} cannot be made: choose another for the playlists.", error);
        }

        foreach ((string genre, TrackFilter ofGenre, long count) in Playlist.ByGenre(library, filter))
        {
            string path = Path.Combine(folder, genre + (Parsed.GetValue(_m3u8) ? ".m3u8" : ".m3u"));
            OutputFiles.Write(Terminal, path, stream => WritePlaylist(stream, library.Find(ofGenre), path));
            yield return (path, count);
        }
    }

    private void CheckUsage(TrackFilter filter)
    {
        bool isLimited = Parsed.GetValue(_count) is not null;
        string? fault = Parsed.GetValue(_playlists) switch
        {
            null when Parsed.GetValue(_m3u8) => "--m3u8 is for --playlists; with -o, the extension decides.",
            null => Parsed.GetValue(_failed) && filter != new TrackFilter() ? "--failed takes no search." : null,
            _ when Outputs.Length > 0 || isLimited || Parsed.GetValue(_failed) => "--playlists takes no -o, --count or --failed.",
            var folder => folder.Length == 0 || File.Exists(folder) ? "--playlists must name a folder." : null,
        };
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }

    private void Show<T>(Func<MusicLibrary, IEnumerable<T>> search, Listing<T> listing)
    {
        OutputFiles.Check(Outputs, [Index], listing.Exports.Keys);
        IEnumerable<T> rows = search(MusicLibrary.Open(Index)).Take(Parsed.GetValue(_count) ?? int.MaxValue).Select(row =>
        {
            CancellationToken.ThrowIfCancellationRequested();
            return row;
        });
        string[] written = Array.ConvertAll(Outputs, path => Wrote(path, listing.Export(Terminal, path, rows)));
        if (Parsed.GetValue(_json))
        {
            listing.PrintJson(Terminal, rows);
        }
        else if (written.Length > 0)
        {
            Terminal.Out.WriteLine(string.Join('\n', written));
        }
        else
        {
            listing.PrintText(Terminal, rows);
        }
    }
}
