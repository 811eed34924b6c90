using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Solfa.Formats;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class AnalyzePageTests
{
    [Fact]
    public async Task Analyses_plays_zooms_and_exports_a_song_and_then_a_recording()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("analyze", Sounds.Sung(57, seconds: 20));
        await studio.OpenFileAsync("notes.mp3", "not a song"u8.ToArray());
        await Expect(studio.Banner).ToContainTextAsync("audio");

        await studio.OpenFileAsync("<u>demo.wav", DemoSong.Play().AsWav());
        await Expect(studio.Role(AriaRole.Heading, "<u>demo")).ToBeVisibleAsync();
        await Expect(studio.Fact("Key")).ToHaveTextAsync("G major");
        await Expect(studio.Fact("Tempo")).ToHaveTextAsync(new Regex("^10[3-5] bpm"));
        await Expect(studio.Role(AriaRole.Img, "Em on guitar")).ToBeVisibleAsync();
        await Expect(studio.Fact("Brightness")).ToContainTextAsync("Hz");

        const string TrackWidth = "document.querySelector('.scroller > div').offsetWidth";
        int width = await studio.Page.EvaluateAsync<int>(TrackWidth);
        await studio.ClickAsync("Zoom in");
        await studio.Page.WaitForFunctionAsync($"before => {TrackWidth} > 1.5 * before", width);

        // The song goes round, so that it is still playing however late Pause is pressed.
        await studio.Page.Locator("audio").EvaluateAsync("player => player.loop = true");
        ILocator position = studio.Role(AriaRole.Slider, "Position");
        await position.FillAsync("10");
        await Expect(position).ToHaveAttributeAsync("aria-valuetext", new Regex("^0:(09|10) Em"));
        await studio.ClickAsync("Play");
        await Expect(position).ToHaveAttributeAsync("aria-valuetext", new Regex("^0:(1[1-9]|[23])"));
        await studio.ClickAsync("Pause");
        Assert.NotEmpty(ScoreFile.Read(await studio.DownloadAsync("Lead sheet · MusicXML")).Part.Notes);
        await studio.AssertAccessibleAsync();
        await AssertReportPlaysAsync(studio, await studio.DownloadAsync("Report · HTML"));

        await studio.ClickAsync("Record");
        await Expect(studio.Page.Locator(".welcome h2")).ToHaveTextAsync(new Regex("^Recording (?!0:0[01])"));
        await studio.ClickAsync("Stop");
        Assert.Contains("A3", await File.ReadAllTextAsync(await studio.DownloadAsync("Notes · CSV")), StringComparison.Ordinal);
    }

    private static async Task AssertReportPlaysAsync(StudioPage studio, string path)
    {
        IPage report = await studio.Page.Context.NewPageAsync();
        await report.GotoAsync(new Uri(path).AbsoluteUri);
        await report.Locator("#seek").FillAsync("10");
        await Expect(report.Locator("#chord")).ToHaveTextAsync("Em");
        await report.Locator("#play").ClickAsync();
        await Expect(report.Locator("#clock")).ToHaveTextAsync(new Regex("^0:(1[1-9]|[23])"));
        await report.CloseAsync();
    }
}
