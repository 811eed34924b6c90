using System.CommandLine;
using System.Text.Json;
using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa find</c>: a library's tracks by genre, key, tempo and name.</summary>
internal sealed class FindVerb : Verb
{
    private const string Csv = ".csv";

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
        _playlists = Declare(new Option<string?>("--playlists") { Description = "Write one playlist a genre there.", HelpName = "FOLDER" });
        _failed = Declare(new Option<bool>("--failed") { Description = "List the files that could not be indexed, and why." });
    }

    private string[] Outputs => Parsed.GetValue(_outputs) ?? [];

    private int Count => Parsed.GetValue(_count) ?? int.MaxValue;

    protected override int Run()
    {
        TrackFilter filter = _filter.Read(Parsed, ReadWords());
        string database = Parsed.GetRequiredValue(_database);
        bool wantsFailures = Parsed.GetValue(_failed);
        CheckUsage(filter, wantsFailures);
        OutputFiles.Check(Outputs, [database], wantsFailures ? [Csv] : [Csv, ".m3u", ".m3u8"]);
        var library = MusicLibrary.Open(database);
        if (wantsFailures)
        {
            ListFailures(library.FindFailures().Take(Count));
        }
        else if (Parsed.GetValue(_playlists) is { } folder)
        {
            WritePlaylists(library, filter, folder);
        }
        else
        {
            ListTracks(library.Find(filter).Take(Count));
        }

        return ExitStatus.Success;
    }

    private string ReadWords() => Parsed.GetValue(_words) is var words && words?.FirstOrDefault(word => word is ['-', _, ..]) is { } unknown
        ? throw new UsageException($"There is no option {unknown}.")
        : string.Join(' ', words ?? []);

    private void CheckUsage(TrackFilter filter, bool wantsFailures)
    {
        string? playlists = Parsed.GetValue(_playlists);
        string? fault =
            wantsFailures && (filter != new TrackFilter() || playlists is not null) ? "--failed takes no search and makes no playlists."
            : playlists is not null && (Outputs.Length > 0 || Parsed.GetValue(_count) is not null) ? "--playlists takes neither -o nor --count."
            : playlists is "" || File.Exists(playlists) ? "--playlists must name a folder."
            : null;
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }

    private void ListTracks(IEnumerable<Track> tracks)
    {
        Export(tracks, (stream, isCsv) => (isCsv ? TrackCsv.Write : (Action<Stream, IEnumerable<Track>>)Playlist.Write)(stream, tracks));
        Print(tracks, TrackJson.WriteTrack, TrackTable.Row, TrackTable.Header, "No track matches.");
    }

    private void ListFailures(IEnumerable<FailedFile> failures)
    {
        Export(failures, (stream, _) => TrackCsv.Write(stream, failures));
        Print(failures, TrackJson.WriteFailure, failure => Terminal.Printable($"{failure.Path}: {failure.Reason}"), null, "No file failed.");
    }

    private void WritePlaylists(MusicLibrary library, TrackFilter filter, string folder) => Print(
        Playlist.WriteEachGenre(library, filter, folder),
        (json, playlist) =>
        {
            json.WriteString("playlist", playlist.Path);
            json.WriteNumber("tracks", playlist.Tracks);
        },
        playlist => Wrote(playlist.Path, playlist.Tracks), header: null, "No track matches.");

    private static string Wrote(string path, long count) => $"Wrote {Terminal.Printable(path)}: {count:N0} {(count == 1 ? "file" : "files")}.";

    private void Export<T>(IEnumerable<T> rows, Action<Stream, bool> write)
    {
        foreach (string path in Outputs)
        {
            AtomicFile.Write(path, stream => write(stream, OutputFiles.ExtensionOf(path) == Csv));
            if (!Parsed.GetValue(_json))
            {
                Terminal.Out.WriteLine(Wrote(path, rows.LongCount()));
            }
        }
    }

    private void Print<T>(IEnumerable<T> rows, Action<Utf8JsonWriter, T> writeJson, Func<T, string> line, string? header, string none)
    {
        bool isJson = Parsed.GetValue(_json), isFirst = true;
        if (!isJson && Outputs.Length > 0)
        {
            return;
        }

        foreach (T row in rows)
        {
            CancellationToken.ThrowIfCancellationRequested();
            if (isJson)
            {
                Terminal.WriteJsonLine(json => writeJson(json, row));
            }
            else
            {
                Terminal.Out.WriteLine(isFirst && header is not null ? $"{header}\n{line(row)}" : line(row));
            }

            isFirst = false;
        }

        if (isFirst && !isJson)
        {
            Terminal.Out.WriteLine(none);
        }
    }
}
