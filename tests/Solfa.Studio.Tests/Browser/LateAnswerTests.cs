using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

/// <summary>An answer that comes late must not undo what the user has done since asking for it.</summary>
public sealed class LateAnswerTests
{
    private const string CountSounds = """
        () => {
          const counts = { decoded: 0, started: 0 };
          const { decodeAudioData } = AudioContext.prototype, { start } = AudioBufferSourceNode.prototype;
          AudioContext.prototype.decodeAudioData = function (bytes) {
            return decodeAudioData.call(this, bytes).finally(() => counts.decoded++);
          };
          AudioBufferSourceNode.prototype.start = function (...times) {
            counts.started++;
            start.apply(this, times);
          };
          return counts;
        }
        """;

    [Fact]
    public async Task A_number_that_is_being_typed_outlasts_the_arrival_of_a_score()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("sing");
        ILocator fromBar = studio.Role(AriaRole.Spinbutton, "From bar");
        HeldRequests scores = await studio.HoldAsync("transpose=2");
        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "2");

        await fromBar.FillAsync("12");
        scores.Release();
        await Expect(studio.Page.GetByText("D major")).ToBeVisibleAsync();

        Assert.Equal("12", await fromBar.InputValueAsync());
        await fromBar.PressAsync("Tab");
        await Expect(studio.Page.Locator(".staff .vf-stavenote[data-note]")).ToHaveCountAsync(3);
    }

    [Fact]
    public async Task A_tone_that_was_asked_for_earlier_does_not_sound_over_a_later_one()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("trainer");
        IJSHandle counts = await studio.Page.EvaluateHandleAsync(CountSounds);
        HeldRequests piano = await studio.HoldAsync("sound=piano");
        await studio.ClickAsync("Piano");
        await studio.ClickAsync("Sine");
        await studio.Page.WaitForFunctionAsync("counts => counts.started === 1", counts);

        piano.Release();
        await studio.Page.WaitForFunctionAsync("counts => counts.decoded === 2", counts);

        Assert.Equal(1, await counts.EvaluateAsync<int>("counts => counts.started"));
    }
}
