using System.CommandLine;
using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa tag</c>: puts the keys and tempos of an index into the files' tags.</summary>
internal sealed class TagVerb : Verb
{
    private readonly Argument<string[]> _words = LibraryOptions.Words();
    private readonly Option<string> _database;
    private readonly FilterOptions _filter;
    private readonly Option<KeyNotation> _notation;
    private readonly Option<bool> _dryRun, _overwrite, _json;

    public TagVerb()
        : base("tag", "Write a library's keys and tempos into its files' tags, for DJ programs.")
    {
        Add(_words);
        _dryRun = Declare(new Option<bool>("--dry-run") { Description = "Show what would be written, and change nothing." });
        _overwrite =
            Declare(new Option<bool>("--overwrite") { Description = "Replace keys and tempos that files have already." });
        _notation = Declare(CommonOptions.Choice<KeyNotation>("--notation", "How to write keys: Am, 8A or 1m."));
        _database = Declare(LibraryOptions.Database());
        _filter = new FilterOptions(this);
        _json = Declare(CommonOptions.Json());
    }

    protected override int Run()
    {
        TrackFilter filter = _filter.Read(Parsed, LibraryOptions.Join(Parsed.GetValue(_words), this));
        var library = MusicLibrary.Open(Parsed.GetRequiredValue(_database));
        FilterOptions.CheckGenre(filter, library);
        var options = new TagOptions
        {
            IsDryRun = Parsed.GetValue(_dryRun),
            Overwrite = Parsed.GetValue(_overwrite),
            Notation = Parsed.GetValue(_notation),
        };

        // The search must end before its rows are changed.
        TagChange?[] changes = [.. library.Find(filter).ToList().Select(track => Tag(library, track, options))];
        int failed = changes.Count(change => change is null), left = changes.Count(change => change?.IsEmpty == true);
        if (!Parsed.GetValue(_json))
        {
            string done = options.IsDryRun ? "would be tagged" : "tagged";
            Terminal.Out.WriteLine(
                $"{changes.Length - failed - left:N0} {done}, {left:N0} left as they are, {failed:N0} failed.");
        }

        return failed == 0 ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static string Describe(string name, object? before, object? after) =>
        after is null ? "" : before is null ? $"  {name} {after}" : $"  {name} {after} (was {before})";

    /// <summary>Null if it failed.</summary>
    private TagChange? Tag(MusicLibrary library, Track track, TagOptions options)
    {
        CancellationToken.ThrowIfCancellationRequested();
        try
        {
            TagChange change = library.WriteTags(track, options);
            Present(track, change, error: null);
            return change;
        }
        catch (SolfaException error)
        {
            Terminal.Report($"{track.Path}: {error.Message}");
            Present(track, change: null, error.Message);
            return null;
        }
    }

    private void Present(Track track, TagChange? change, string? error)
    {
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json =>
            {
                json.WriteString("file", track.Path);
                if (change is null)
                {
                    json.WriteString("error", error);
                    return;
                }

                json.WriteString("key", change.Key);
                json.WriteRounded("tempo", change.BeatsPerMinute, 0);
                json.WriteString("former_key", change.Before.Key);
                json.WriteRounded("former_tempo", change.Before.BeatsPerMinute, 2);
            });
        }
        else if (change is { IsEmpty: false })
        {
            string tempo = Describe("tempo", change.Before.BeatsPerMinute, change.BeatsPerMinute);
            Terminal.Out.WriteLine(Terminal.Printable($"{track.Path}{Describe("key", change.Before.Key, change.Key)}{tempo}"));
            Terminal.Out.Flush();
        }
    }
}
