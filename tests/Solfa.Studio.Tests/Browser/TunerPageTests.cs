using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class TunerPageTests
{
    [Fact]
    public async Task Shows_a_sharp_note_with_vibrato_and_follows_the_instrument_the_tuning_and_the_language()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("tuner", Sounds.Sung(45.25, seconds: 20, vibratoCents: 40));
        ILocator note = studio.Page.Locator(".tuner .note"), verdict = studio.Page.Locator(".verdict");

        await studio.ClickAsync("Start listening");
        await Expect(note).ToHaveTextAsync("A2");
        await Expect(studio.Page.Locator(".figures")).ToHaveTextAsync(new Regex(@"^\+2[3-7] cents · 111\.[5-7] Hz"));
        await Expect(verdict).ToContainTextAsync("Too high");

        await studio.Role(AriaRole.Radio, "Bass").CheckAsync();
        await Expect(note).ToHaveTextAsync("G2");

        await studio.Role(AriaRole.Radio, "Guitar").CheckAsync();
        await studio.TypeAsync(AriaRole.Spinbutton, "A4", "446");
        await Expect(verdict).ToContainTextAsync("In tune");
        await Expect(studio.Role(AriaRole.Button, "Hear A2, tuned")).ToBeVisibleAsync();
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.TypeAsync(AriaRole.Spinbutton, "A4", "447");
        await Expect(studio.Page.Locator(".strings .tuned")).ToHaveCountAsync(0);
        await studio.TypeAsync(AriaRole.Spinbutton, "A4", "446");
        await studio.ClickAsync("Start listening");

        await studio.ClickAsync("Settings");
        await Expect(studio.Page.GetByText("gain control are off")).ToBeVisibleAsync();
        await studio.Role(AriaRole.Radio, "Do Re Mi").CheckAsync();
        await studio.Role(AriaRole.Radio, "繁體中文").CheckAsync();
        await studio.Page.Keyboard.PressAsync("Escape");
        await Expect(note).ToHaveTextAsync("La2");
        await Expect(verdict).ToContainTextAsync("音準正確");

        await studio.Page.ReloadAsync();
        await Expect(studio.Page.Locator("html[lang=zh-Hant] h1")).ToHaveTextAsync("調音器");
        await studio.AssertAccessibleAsync();
    }
}
