using System.Net;
using System.Net.Http.Headers;

namespace Solfa.Studio.Tests;

public sealed class LibraryTests : IDisposable
{
    private readonly RunningStudio _studio = new();

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task The_player_gets_ranges_of_an_indexed_file()
    {
        await _studio.IndexSmallLibraryAsync();
        _studio.Client.DefaultRequestHeaders.Range = new RangeHeaderValue(100, 199);

        using HttpResponseMessage response = await _studio.Client.GetAsync("/app/library/tracks/1/audio");

        Assert.Equal(HttpStatusCode.PartialContent, response.StatusCode);
        Assert.Equal(File.ReadAllBytes(_studio.Folder["music/a.wav"])[100..200], await response.Content.ReadAsByteArrayAsync());
    }

    [Theory]
    [InlineData("1", HttpStatusCode.NotFound)] // Replaced since.
    [InlineData("4", HttpStatusCode.NotFound)] // The file that failed.
    [InlineData("5", HttpStatusCode.NotFound)]
    [InlineData("..%2Fmusic%2Fa.wav", HttpStatusCode.BadRequest)]
    public async Task The_player_gets_nothing_but_indexed_tracks(string id, HttpStatusCode status)
    {
        await _studio.IndexSmallLibraryAsync();
        await File.WriteAllTextAsync(_studio.Folder["music/a.wav"], "Something private.");

        using HttpResponseMessage response = await _studio.Client.GetAsync($"/app/library/tracks/{id}/audio");

        Assert.Equal(status, response.StatusCode);
    }

    [Fact]
    public async Task A_file_that_was_only_touched_is_played()
    {
        await _studio.IndexSmallLibraryAsync();
        File.SetLastWriteTimeUtc(_studio.Folder["music/a.wav"], DateTime.UnixEpoch);

        byte[] served = await _studio.Client.GetByteArrayAsync("/app/library/tracks/1/audio");

        Assert.Equal(File.ReadAllBytes(_studio.Folder["music/a.wav"]), served);
    }

    [Fact]
    public async Task The_index_is_remembered_for_a_start_that_names_none()
    {
        await _studio.IndexSmallLibraryAsync();
        var options = new StudioOptions(0, _studio.Folder["data"], _studio.LibraryIndex);
        _ = new LibraryKeeper(options, default);

        Assert.Equal(_studio.LibraryIndex, new LibraryKeeper(options with { LibraryIndex = null }, default).IndexPath);
    }

    [Fact]
    public async Task A_playlist_is_the_one_that_the_command_line_writes()
    {
        await _studio.IndexSmallLibraryAsync();

        CliRun.Of("similar", _studio.Folder["music/a.wav"], "--db", _studio.LibraryIndex, "-o", _studio.Folder["like.m3u"]);

        string served = await _studio.Client.GetStringAsync("/app/library/tracks.m3u?like=1");
        Assert.Equal(File.ReadAllText(_studio.Folder["like.m3u"]), served);
    }
}
