using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class ProgressPageTests
{
    [Fact]
    public async Task The_title_of_a_drill_is_shown_as_chords_and_that_of_a_song_is_not()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("tuner");
        studio.Studio.History.Add(new PastTake("chords", "Bb F#m", 80, 10), mp3: null);
        studio.Studio.History.Add(new PastTake("chords", "Blackbird #2", 80, 10) { Details = new() { Key = "G major" } }, null);

        await studio.GoToAsync("progress");

        await Expect(studio.Page.Locator(".takes td:first-child b")).ToHaveTextAsync(["Blackbird #2", "B♭ F♯m"]);
    }
}
