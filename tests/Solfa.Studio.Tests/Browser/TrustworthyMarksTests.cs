using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

/// <summary>Stopping halfway, staying silent, changing one's mind and losing the server must not change what is true.</summary>
public sealed class TrustworthyMarksTests
{
    [Fact]
    public async Task A_drill_starts_on_the_click_that_mends_it_and_a_stopped_one_outlasts_the_server_and_the_settings()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("chords", Sounds.Strummed("Am", seconds: 1));
        await studio.Page.SetViewportSizeAsync(360, 600);
        await studio.TypeAsync(AriaRole.Spinbutton, "Tempo", "240");
        await studio.TypeAsync(AriaRole.Spinbutton, "Rounds", "4");
        await studio.TypeAsync(AriaRole.Textbox, "Chords", "Am Hx");
        await Expect(studio.Banner).ToContainTextAsync("'Hx' is not a chord");

        await studio.Role(AriaRole.Textbox, "Chords").FillAsync(string.Join(' ', Enumerable.Repeat("Am", 16)));
        await studio.Role(AriaRole.Button, "Start drill").ClickAsync(new() { Force = true });
        await Expect(studio.Page.Locator(".drill li:nth-child(n+2)[aria-current=true]")).ToBeAttachedAsync();
        await Expect(studio.Page.GetByText("Stop the drill to change these.")).ToBeAttachedAsync();
        await studio.HearAsync(seconds: 0.3);
        await studio.Studio.InterruptAsync(async () =>
        {
            await studio.ClickAsync("Stop");
            Assert.InRange(new FileInfo(await studio.DownloadAsync("Download WAV")).Length, 50_000, long.MaxValue);
        });
        await Expect(studio.Banner).ToBeHiddenAsync();
        await studio.ClickAsync("Retry");

        ILocator remark = studio.Page.Locator(".remarks li").First;
        await Expect(remark).ToHaveTextAsync(new Regex(@"^\d+ of 64 bars played"));
        await Expect(studio.Page.Locator(".ring")).ToBeInViewportAsync();
        await studio.TypeAsync(AriaRole.Spinbutton, "Rounds", "1");
        await studio.Role(AriaRole.Combobox, "Method").SelectOptionAsync("knn");
        await Expect(remark).ToContainTextAsync("of 64 bars played");
        await Expect(studio.Fact("Marked by")).ToHaveTextAsync("Default 240 bpm");
        PastTake kept = Assert.Single(studio.Studio.History.List());
        Assert.InRange(kept.Accuracy, 0, (100.0 * kept.Details.PlayedBars!.Value / 64) + 0.1);

        await studio.Role(AriaRole.Combobox, "Progression").SelectOptionAsync("C G Am F");
        await studio.Page.ReloadAsync();
        await Expect(studio.Page.Locator("option", new() { HasText = "Am Am Am" })).ToBeAttachedAsync();
        await studio.GoToAsync("progress");
        await Expect(studio.Page.Locator(".takes tbody tr"))
            .ToContainTextAsync(new Regex($"of 64 bars played · 240 bpm · marked by Default.*{DateTime.Now.Year}"));
    }

    [Fact]
    public async Task Late_loudspeakers_earn_neither_a_tick_nor_a_mark()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("tuner");
        await studio.EchoAsync(delaySeconds: 0.12);
        await studio.Role(AriaRole.Radio, "Guitar").CheckAsync();
        await studio.ClickAsync("Start listening");
        await studio.ClickAsync("Hear A2");
        await Expect(studio.Page.Locator(".verdict")).ToContainTextAsync("In tune");
        await Expect(studio.Page.Locator(".verdict")).ToHaveTextAsync("Listening…");
        await Expect(studio.Page.Locator(".strings .tuned")).ToHaveCountAsync(0);

        await studio.GoToAsync("trainer");
        await studio.ClickAsync("Sine");
        await Expect(studio.Fact("You")).ToContainTextAsync("C4");
        await studio.ClickAsync("Record");
        await studio.HearAsync(seconds: 1);
        await studio.Role(AriaRole.Button, "Stop").Or(studio.Role(AriaRole.Button, "Replay")).ClickAsync();
        await Expect(studio.Page.Locator(".remarks")).ToContainTextAsync("Nothing was heard");
        Assert.Empty(studio.Studio.History.List());
    }

    [Fact]
    public async Task Chosen_bars_go_by_their_printed_numbers_and_have_their_own_tempo_and_range()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing");
        ILocator words = studio.Page.Locator(".staff [data-note] text");
        await studio.Page.EvaluateAsync("() => localStorage.setItem('solfa.range', '[55, 65]')");
        await studio.Page.ReloadAsync();
        await studio.OpenFileAsync("pickup.abc", "M:2/4\nL:1/4\nQ:1/4=120\nK:C\nG,|C2|D2|[Q:1/4=90]c2|]\n"u8.ToArray());
        await Expect(words).ToHaveTextAsync(["G", "C", "D", "C"]);

        await studio.TypeAsync(AriaRole.Spinbutton, "From bar", "3");
        await Expect(words).ToHaveTextAsync(["C"]);
        await Expect(studio.Role(AriaRole.Spinbutton, "Tempo")).ToHaveValueAsync("90");
        await studio.ClickAsync("Fit my range");
        await Expect(studio.Role(AriaRole.Spinbutton, "Key")).ToHaveValueAsync("-12");

        await studio.Studio.InterruptAsync(() => Task.CompletedTask);
        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "2");
        await Expect(words).ToHaveTextAsync(["D"]);
        await studio.Page.GotoAsync(studio.Studio.Server.Address.ToString());
        await Expect(words).ToHaveTextAsync(["D"]);
    }

    [Fact]
    public async Task A_loop_that_ends_in_silence_shows_the_round_that_was_sung_and_offers_the_others()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing");
        await studio.EchoAsync(delaySeconds: 0.05);
        await studio.OpenFileAsync("one.abc", "M:2/4\nL:1/4\nQ:1/4=160\nK:C\n^A2|]\n"u8.ToArray());
        await Expect(studio.Page.Locator(".staff [data-note] text")).ToHaveTextAsync(["A♯"]);
        await studio.Role(AriaRole.Switch, "Loop").CheckAsync();
        await studio.Role(AriaRole.Switch, "Guide tone").CheckAsync();

        // Every round after the first reaches the server as silence.
        int rounds = 0;
        await studio.Page.RouteAsync("**/app/takes/song?*", route =>
            route.ContinueAsync(rounds++ == 0 ? null : new() { PostData = Signals.Silence(1).AsWav() }));
        await studio.ClickAsync("Sing");
        await Expect(studio.Page.GetByText(new Regex(@"Rounds so far: .*· 0"))).ToBeVisibleAsync();
        await studio.ClickAsync("Stop");

        await Expect(studio.Page.Locator(".explanation")).ToContainTextAsync("A♯4: in tune · You sang A♯4");
        await studio.Role(AriaRole.Combobox, "Round").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await Expect(studio.Page.Locator(".remarks")).ToContainTextAsync("Nothing was heard");
        await studio.DropFileAsync("other.abc", "K:C\nC"u8.ToArray());
        await Expect(studio.Banner).ToContainTextAsync("This page takes no files");
    }

    [Fact]
    public async Task A_take_falls_silent_with_its_row_and_one_that_is_deleted_already_goes()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("tuner");
        var mp3 = new MemoryStream();
        Formats.Mp3File.Write(mp3, Signals.Silence(300, 8000), 8000);
        studio.Studio.History.Add(new PastTake("song", "C major scale", 90, 300), mp3.ToArray());
        long elsewhere = studio.Studio.History.Add(new PastTake("note", "A4", 80, 1), mp3: null);
        studio.Page.Dialog += (_, question) => question.AcceptAsync();
        await studio.GoToAsync("progress");

        await studio.ClickAsync("Play C major scale");
        await Expect(studio.Role(AriaRole.Button, "Stop")).ToBeVisibleAsync();
        await studio.Role(AriaRole.Radio, "Notes").CheckAsync();
        await Expect(studio.Page.Locator(".takes tbody tr")).ToHaveCountAsync(1);
        await studio.Role(AriaRole.Radio, "All").CheckAsync();
        await Expect(studio.Role(AriaRole.Button, "Play C major scale")).ToBeVisibleAsync();

        studio.Studio.History.Delete(elsewhere);
        await studio.ClickAsync("Delete A4");
        await Expect(studio.Page.Locator(".takes tbody tr")).ToHaveCountAsync(1);
        await Expect(studio.Banner).ToBeHiddenAsync();

        await studio.ClickAsync("Settings");
        await studio.Role(AriaRole.Radio, "繁體中文").CheckAsync();
        await Expect(studio.Page.Locator(".takes tbody b").First).ToHaveTextAsync("C 大調音階");
    }
}
