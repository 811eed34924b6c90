using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class MicrophonePageTests
{
    [Fact]
    public async Task A_refused_microphone_gets_advice()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("tuner", allowsMicrophone: false);

        await studio.ClickAsync("Start listening");

        await Expect(studio.Banner).ToContainTextAsync("Allow it with the icon beside the address bar");
    }

    [Fact]
    public async Task Silence_a_lost_connection_and_a_missing_microphone_are_each_explained()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("chords");
        await studio.ClickAsync("Start listening");
        await Expect(studio.Page.Locator(".no-chord")).ToHaveTextAsync("Not playing");

        await studio.Studio.InterruptAsync(() => Expect(studio.Banner).ToContainTextAsync("“solfa studio” is still running"));
        await Expect(studio.Banner).ToBeHiddenAsync();

        await studio.ClickAsync("Settings");
        await studio.Role(AriaRole.Combobox, "Input").SelectOptionAsync(new SelectOptionValue { Index = 1 });

        // Silence is no more telling for being longer, and the take lasts as long as the clicks.
        byte[] briefClicks = Signals.Silence(0.2).AsWav();
        await studio.Page.RouteAsync("**/clicks", route => route.FulfillAsync(new() { BodyBytes = briefClicks }));
        await studio.ClickAsync("Calibrate");
        await Expect(studio.Page.GetByText("No steady clicks or claps were heard")).ToBeVisibleAsync();
        await studio.AssertAccessibleAsync();
        await studio.ClickAsync("Close");

        // The machine that runs this may have a real microphone, so the browser's answer without one is played back.
        await studio.Page.EvaluateAsync(
            "() => { navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError')); }");
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.ClickAsync("Start listening");
        await Expect(studio.Banner).ToContainTextAsync("No microphone was found. Plug one in");
    }
}
