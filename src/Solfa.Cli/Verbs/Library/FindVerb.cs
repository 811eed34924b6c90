using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary><c>solfa find</c>: a library's tracks by genre, key, tempo and name.</summary>
internal sealed class FindVerb : Verb
{
    private const string NoMatch = "No track matches.";

    private readonly Argument<string[]> _words = new("WORD")
    {
        Description = "Only tracks with all these words in their paths.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _database;
    private readonly FilterOptions _filter;
    private readonly Option<int?> _count;
    private readonly Option<bool> _json, _failed;
    private readonly Option<string[]> _outputs;
    private readonly Option<string?> _playlists;

    public FindVerb()
        : base("find", "Search a library by genre, key, tempo and name.")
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
        _failed = Declare(new Option<bool>("--failed") { Description = "List the files that could not be indexed, and why." });
    }

    private string[] Outputs => Parsed.GetValue(_outputs) ?? [];

    private string Index => Parsed.GetRequiredValue(_database);

    protected override int Run()
    {
        TrackFilter filter = _filter.Read(Parsed, ReadWords());
        CheckUsage(filter);
        if (Parsed.GetValue(_failed))
        {
            Show(library => library.FindFailures(), Failures());
        }
        else if (Parsed.GetValue(_playlists) is { } folder)
        {
            Show(library => Playlist.WriteEachGenre(library, filter, folder), Playlists());
        }
        else
        {
            Show(library => library.Find(filter), Tracks());
        }

        return ExitStatus.Success;
    }

    private static Listing<Track> Tracks() => new(TrackTable.Row, TrackJson.WriteTrack, NoMatch)
    {
        Header = TrackTable.Header,
        Exports = { [".csv"] = TrackCsv.Write, [".m3u"] = Playlist.Write, [".m3u8"] = Playlist.Write },
    };

    private static Listing<FailedFile> Failures() =>
        new(failure => Terminal.Printable($"{failure.Path}: {failure.Reason}"), TrackJson.WriteFailure, "No file failed.")
        {
            Exports = { [".csv"] = TrackCsv.Write },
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

    private string ReadWords()
    {
        string[] words = Parsed.GetValue(_words) ?? [];
        return words.FirstOrDefault(word => word is ['-', _, ..]) is { } unknown
            ? throw new UsageException($"There is no option {unknown}.")
            : string.Join(' ', words);
    }

    private void CheckUsage(TrackFilter filter)
    {
        bool isLimited = Parsed.GetValue(_count) is not null;
        string? fault = Parsed.GetValue(_playlists) switch
        {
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
        string[] written = Array.ConvertAll(Outputs, path => Wrote(path, listing.Export(path, rows)));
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
