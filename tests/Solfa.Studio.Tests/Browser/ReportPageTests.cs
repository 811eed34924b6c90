using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class ReportPageTests
{
    [Fact]
    public async Task The_report_of_an_analysis_that_is_not_kept_plays_from_a_file()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("songs");
        using HttpResponseMessage reply = await studio.Studio.PostAsync("/app/analyses?name=demo.wav", DemoSong.Play().AsWav());
        JsonElement id = JsonElement.Parse((await reply.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]).GetProperty("id");
        string path = studio.Studio.Folder["report.html"];
        await File.WriteAllBytesAsync(path, await studio.Studio.Client.GetByteArrayAsync($"/app/analyses/{id}/export.html"));

        IPage report = await studio.Page.Context.NewPageAsync();
        await report.GotoAsync(new Uri(path).AbsoluteUri);
        await report.Locator("#seek").FillAsync("10");
        await Expect(report.Locator("#chord")).ToHaveTextAsync("Em");
        await report.Locator("#play").ClickAsync();
        await Expect(report.Locator("#clock")).ToHaveTextAsync(new Regex("^0:(1[1-9]|[23])"));
    }
}
