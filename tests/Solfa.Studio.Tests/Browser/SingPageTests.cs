using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class SingPageTests
{
    [Fact]
    public async Task Marks_each_note_of_a_score_against_a_held_voice_and_shows_its_words_as_text()
    {
        const string Abc = "T:<b>Steps</b>\nM:3/4\nL:3/4\nQ:1/4=120\nK:C\n^F | G | F |]\nw:<i>fa</i> sol 高\n";

        // The voice never moves, so the marks do not depend on when the microphone's file happens to start.
        await using StudioPage studio = await StudioPage.OpenAsync("sing", Sounds.Sung(66.1, seconds: 20));

        await studio.OpenFileAsync("steps.abc", Encoding.UTF8.GetBytes(Abc));
        await Expect(studio.Page.Locator(".staff [data-note] text")).ToHaveTextAsync(["<i>fa</i>", "sol", "高"]);
        await Expect(studio.Page.Locator("option:checked")).ToHaveTextAsync("<b>Steps</b>");
        await studio.ClickAsync("Sing");

        await Expect(studio.Page.Locator(".note-strip label")).ToHaveTextAsync(["✓F♯4", "↓G4", "↑F4"]);
        await Expect(studio.Page.Locator(".explanation"))
            .ToHaveTextAsync(new Regex(@"^Bar 2, G4 “sol”: flat · You sang F♯4, −[89]\d cents"));
        await Expect(studio.Page.Locator(".staff .vf-stavenote[data-look=flat]")).ToHaveCountAsync(2);
        PastTake kept = Assert.Single(studio.Studio.History.List());
        Assert.Equal("<b>Steps</b>", kept.Title);
        Assert.Equal($"{Math.Round(kept.Accuracy, MidpointRounding.AwayFromZero)}", await studio.Page.InnerTextAsync(".ring b"));
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Writes_out_rhythms_and_loops_chosen_bars_in_another_key_and_tempo()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing");
        ILocator words = studio.Page.Locator(".staff [data-note] text");
        await studio.EchoAsync(delaySeconds: 0.05);

        await studio.OpenFileAsync("rhythm.abc", "M:2/4\nL:1/8\nQ:1/4=100\nK:C\n(3CDE F2- | F z A>B | G4 |]\n"u8.ToArray());
        await Expect(words).ToHaveTextAsync(["C", "D", "E", "F", "A", "B", "G"]);
        await Expect(studio.Page.Locator(".staff .vf-stavenote[data-note]")).ToHaveCountAsync(8);
        await Expect(studio.Page.Locator(".staff .vf-stavetie")).ToHaveCountAsync(1);
        await studio.AssertAccessibleAsync();

        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "2");
        await studio.TypeAsync(AriaRole.Spinbutton, "Tempo", "120");
        await studio.TypeAsync(AriaRole.Spinbutton, "From bar", "3");
        await studio.Role(AriaRole.Switch, "Loop").CheckAsync();
        await studio.Role(AriaRole.Switch, "Guide tone").CheckAsync();
        await Expect(words).ToHaveTextAsync(["A"]);
        await studio.ClickAsync("Sing");
        await Expect(studio.Page.GetByText(new Regex(@"Rounds so far: \d+ · \d+"))).ToBeVisibleAsync();
        await studio.ClickAsync("Stop");

        await Expect(studio.Page.Locator(".explanation")).ToContainTextAsync("Bar 3, A4: in tune");
        Assert.All(studio.Studio.History.List(), take => Assert.Equal("rhythm", take.Title));
    }

    [Fact]
    public async Task A_dropped_recording_becomes_the_tune_and_is_marked_on_time_once_a_long_latency_is_calibrated()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing");
        await studio.EchoAsync(delaySeconds: 0.4);
        await Expect(studio.Role(AriaRole.Button, "Sing")).ToBeEnabledAsync();

        int[] tune = [60, 64, 67];
        await studio.DropFileAsync("hummed.wav", tune.SelectMany(midi => Sounds.Sung(midi, seconds: 0.7)).ToArray().AsWav());
        await Expect(studio.Page.Locator("option:checked")).ToHaveTextAsync("hummed");
        await Expect(studio.Page.Locator(".staff [data-note] text")).ToHaveTextAsync(["C", "E", "G"]);

        await studio.ClickAsync("Settings");
        await studio.ClickAsync("Calibrate");
        await Expect(studio.Page.GetByText(new Regex(@"Measured (39[5-9]|40[0-5]) ms"))).ToBeVisibleAsync();
        await studio.ClickAsync("Close");

        await studio.Role(AriaRole.Switch, "Guide tone").CheckAsync();
        await studio.ClickAsync("Sing");
        await Expect(studio.Fact("In tune")).ToHaveTextAsync("3 / 3");
        await Expect(studio.Fact("Early or late")).ToHaveTextAsync("0");
    }
}
