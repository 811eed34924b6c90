using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class LibraryPageTests
{
    [Fact]
    public async Task A_collector_searches_plays_finds_more_and_saves_a_playlist()
    {
        await using StudioPage room = await StudioPage.OpenAsync("library");
        ILocator titles = room.Page.Locator(".library-tracks b");
        await Expect(room.Page.Locator("code")).ToContainTextAsync("solfa index");
        await room.Studio.WriteSmallLibraryAsync();
        await room.TypeAsync(AriaRole.Textbox, "Music folder", room.Studio.Folder["music"]);
        await room.AssertAccessibleAsync();
        await room.ClickAsync("Index this folder");
        await Expect(room.Page.Locator(".library-failures")).ToContainTextAsync("diary.mp3");
        await Expect(titles).ToHaveTextAsync(["a", SmallLibrary.Markup, "c"]);

        await room.ClickAsync("Play c");
        await room.Page.WaitForFunctionAsync("() => document.querySelector('audio').currentTime > 0");
        await room.AssertAccessibleAsync();

        await room.TypeAsync(AriaRole.Textbox, "Title, artist or folder", "노래");
        await Expect(titles).ToHaveTextAsync([SmallLibrary.Markup]);
        Assert.EndsWith($"{SmallLibrary.Markup}.wav\n", await File.ReadAllTextAsync(await room.DownloadAsync("Playlist")));

        await room.ClickAsync($"More like this: {SmallLibrary.Markup}");
        await Expect(titles).ToHaveCountAsync(2);
        await room.OpenFileAsync("mine.wav", Sounds.Strummed("Am", 3).AsWav());
        await Expect(titles).ToHaveCountAsync(3);
        await Expect(titles.First).ToHaveTextAsync(SmallLibrary.Markup);

        File.Delete(room.Studio.Folder["music/a.wav"]);
        await room.ClickAsync("Play a");
        await Expect(room.Banner).ToContainTextAsync("cannot be played. Its file is gone");
        await room.ClickAsync("Back to search");
        await Expect(titles).ToHaveTextAsync([SmallLibrary.Markup]);

        await room.TypeAsync(AriaRole.Textbox, "Title, artist or folder", "");
        await room.ClickAsync("Play a");
        await Expect(room.Page.Locator(".library-player b")).Not.ToHaveTextAsync("a");
    }
}
