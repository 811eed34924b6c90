using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class ChordsPageTests
{
    [Fact]
    public async Task Names_a_chord_and_charts_a_drill_in_which_it_never_changes()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("chords", Sounds.Strummed("Am", seconds: 1));
        ILocator name = studio.Page.Locator(".chord-name");

        // Firefox can deadlock when it is asked for the output's latency.
        await studio.Page.EvaluateAsync("""
            () => {
              Object.defineProperty(navigator, "userAgent", { value: "Linux Firefox/1" });
              Object.defineProperty(AudioContext.prototype, "outputLatency", { get() { throw new Error("frozen"); } });
            }
            """);
        await studio.ClickAsync("Start listening");
        await Expect(name).ToHaveTextAsync("Am");
        await Expect(studio.Page.Locator(".chord-notes li")).ToHaveTextAsync(["A", "C", "E"]);
        await Expect(studio.Page.Locator(".answer .chord-diagram")).ToHaveAccessibleNameAsync("Am on guitar x02210");
        await Expect(studio.Page.Locator(".keyboard .marked")).ToHaveCountAsync(3);
        await Expect(studio.Page.Locator(".profile .member")).ToHaveTextAsync(["C", "E", "A"]);

        await studio.TypeAsync(AriaRole.Textbox, "Chords", "Am Hx");
        await Expect(studio.Banner).ToContainTextAsync("'Hx' is not a chord");
        await studio.TypeAsync(AriaRole.Textbox, "Chords", "Am G");
        await studio.TypeAsync(AriaRole.Spinbutton, "Tempo", "140");
        await studio.TypeAsync(AriaRole.Spinbutton, "Rounds", "1");
        await studio.ClickAsync("Start drill");
        await Expect(studio.Fact("Right bars")).ToHaveTextAsync("1 / 2");
        await Expect(studio.Page.Locator(".drill li"))
            .ToHaveTextAsync([new Regex("Heard Am.*right"), new Regex("Heard Am.*wrong")]);

        await studio.Page.RunAndWaitForWebSocketAsync(
            () => studio.Role(AriaRole.Combobox, "Method").SelectOptionAsync("knn"),
            new() { Predicate = socket => socket.Url.Contains("method=knn", StringComparison.Ordinal) });
        await Expect(name).ToContainTextAsync("Am");
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.AssertAccessibleAsync();
    }
}
