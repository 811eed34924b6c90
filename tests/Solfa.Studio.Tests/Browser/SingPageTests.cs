using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class SingPageTests
{
    // A bar of counting in at 120 bpm, after the page's own pause.
    private const double CountInSeconds = 2.25;

    [Fact]
    public async Task Marks_the_one_flat_note_of_a_dropped_score_and_shows_its_words_as_text()
    {
        const string Abc = "T:<b>Scale</b>\nM:4/4\nL:1/1\nQ:1/4=120\nK:C\nC | E | G | c |]\nw:<i>do</i> mi sol 高\n";
        float[] voice = [.. Signals.Silence(CountInSeconds),
            .. new[] { 60, 64, 66.3, 72 }.SelectMany(midi => Sounds.Sung(midi, 2)), .. Signals.Silence(9)];
        await using StudioPage studio = await StudioPage.OpenAsync("sing", voice);

        await studio.OpenFileAsync("scale.abc", Encoding.UTF8.GetBytes(Abc));
        await Expect(studio.Page.Locator(".staff .vf-words")).ToHaveTextAsync(["<i>do</i>", "mi", "sol", "高"]);
        await Expect(studio.Page.Locator("option:checked")).ToHaveTextAsync("<b>Scale</b>");
        await studio.ClickAsync("Sing");

        await Expect(studio.Page.Locator(".note-strip label")).ToHaveTextAsync(["✓C4", "✓E4", "↓G4", "✓C5"]);
        await Expect(studio.Page.Locator(".explanation"))
            .ToHaveTextAsync(new Regex(@"^Bar 3, G4 “sol”: flat · You sang F♯4, −(6[7-9]|7[0-3]) cents"));
        await Expect(studio.Page.Locator(".staff .vf-figure.flat")).ToHaveCountAsync(2);
        PastTake kept = Assert.Single(studio.Studio.History.List());
        await Expect(studio.Page.Locator(".ring b")).ToHaveTextAsync($"{Math.Round(kept.Accuracy, MidpointRounding.AwayFromZero)}");
        Assert.Equal("<b>Scale</b>", kept.Title);
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Writes_out_rhythms_and_loops_chosen_bars_in_another_key_and_tempo()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing", Sounds.Sung(69, seconds: 20));
        ILocator words = studio.Page.Locator(".staff .vf-words");

        await studio.OpenFileAsync("rhythm.abc", "M:2/4\nL:1/8\nQ:1/4=100\nK:C\n(3CDE F2- | F z A>B | G4 |]\n"u8.ToArray());
        await Expect(words).ToHaveTextAsync(["C", "D", "E", "F", "A", "B", "G"]);
        await Expect(studio.Page.Locator(".staff .vf-figure")).ToHaveCountAsync(9);
        await Expect(studio.Page.Locator(".staff .vf-stavetie")).ToHaveCountAsync(1);
        await studio.AssertAccessibleAsync();

        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "2");
        await studio.TypeAsync(AriaRole.Spinbutton, "Tempo", "120");
        await studio.TypeAsync(AriaRole.Spinbutton, "From bar", "3");
        await studio.Role(AriaRole.Switch, "Loop").CheckAsync();
        await Expect(words).ToHaveTextAsync(["A"]);
        await studio.ClickAsync("Sing");
        await Expect(studio.Page.GetByText(new Regex(@"Rounds so far: \d+ · \d+"))).ToBeVisibleAsync();
        await studio.ClickAsync("Stop");

        await Expect(studio.Page.Locator(".explanation")).ToContainTextAsync("Bar 3, A4: in tune");
        Assert.All(studio.Studio.History.List(), take => Assert.Equal("rhythm", take.Title));
    }
}
