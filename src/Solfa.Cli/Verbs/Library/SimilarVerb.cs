using System.CommandLine;
using System.Text.Json;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary><c>solfa similar</c>: the library's tracks that sound most like a recording.</summary>
internal sealed class SimilarVerb : RecordingVerb<SimilarVerb.Neighbors>
{
    private const int DefaultCount = 10;

    private readonly Option<string> _database;
    private readonly Option<int?> _count;
    private readonly Option<bool> _relative;
    private readonly FilterOptions _filter;
    private Func<Recording, Neighbors>? _search;

    public SimilarVerb()
        : base("similar", "List the tracks in a library that sound most like a recording.")
    {
        _database = Declare(LibraryOptions.Database());
        _count = Declare(LibraryOptions.Count($"How many tracks to list; {DefaultCount} by default."));
        _filter = new FilterOptions(this);
        _relative = Declare(LibraryOptions.Relative());
        AddExport(".csv", export => export.Result.WriteCsv(export.Stream));
        AddExport(".m3u", WritePlaylist);
        AddExport(".m3u8", WritePlaylist);
    }

    protected override IEnumerable<string> OtherInputs => [Parsed.GetRequiredValue(_database)];

    protected override void Prepare()
    {
        TrackFilter filter = _filter.Read(Parsed);
        var library = MusicLibrary.Open(Parsed.GetRequiredValue(_database));
        FilterOptions.CheckGenre(filter, library);
        if (library.HasOutdatedTracks)
        {
            Terminal.Report("Tracks that another version of Solfa indexed are left out until you run 'solfa index' again.");
        }

        var options = new NearestOptions { Count = Parsed.GetValue(_count) ?? DefaultCount, Filter = filter };
        _search = recording =>
        {
            string? path = recording.Path == InputFiles.StandardInput ? null : recording.Path;
            SoundProfile profile = (path is null ? null : library.ProfileOf(path))
                ?? SoundProfile.Of(recording.Audio, recording.Progress, recording.CancellationToken);
            return new Neighbors(
                library.FindNearest(profile, options with { ExceptPath = path, MaxThreads = recording.MaxThreads }));
        };
    }

    protected override Neighbors Analyze(Recording recording) => _search!(recording);

    protected override void WriteJson(Utf8JsonWriter json, Neighbors result) => json.WriteSimilar(result.Tracks);

    protected override void WriteText(TextWriter text, Neighbors result)
    {
        bool isEmpty = result.Tracks.Count == 0;
        text.WriteLine(isEmpty ? "There is no other track to compare it with." : $"distance  {TrackTable.Header}");
        foreach (SimilarTrack similar in result.Tracks)
        {
            text.WriteLine($"{similar.Distance,8:F3}  {TrackTable.Row(similar.Track)}");
        }
    }

    private void WritePlaylist(Export export) =>
        export.Result.WritePlaylist(export.Stream, Parsed.GetValue(_relative) ? export.OutputPath : null);

    /// <summary>A type of the tool's own, so that declaring the verb does not load the catalogue.</summary>
    internal sealed class Neighbors(IReadOnlyList<SimilarTrack> tracks)
    {
        public IReadOnlyList<SimilarTrack> Tracks => tracks;

        public void WriteCsv(Stream stream) => TrackCsv.Write(stream, tracks);

        public void WritePlaylist(Stream stream, string? relativeTo) =>
            Playlist.Write(stream, tracks.Select(similar => similar.Track), relativeTo);
    }
}
