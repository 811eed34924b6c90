using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Solfa.Formats;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class TrainerPageTests
{
    [Fact]
    public async Task Marks_a_flat_note_and_keeps_it_in_the_progress_room()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("trainer", Sounds.Sung(61.7, seconds: 20));
        await studio.Role(AriaRole.Radio, "C♯4").PressAsync("Space");
        await studio.Page.Keyboard.PressAsync("ArrowRight");
        await Expect(studio.Fact("Target")).ToContainTextAsync("D4");

        await studio.ClickAsync("Record");
        await Expect(studio.Fact("You")).ToHaveTextAsync(new Regex("D4 −(29|30|31) cents"));
        await studio.HearAsync(seconds: 1.5);

        // On a very slow machine the take has reached its greatest length by now, and ended by itself.
        await studio.Role(AriaRole.Button, "Stop").Or(studio.Role(AriaRole.Button, "Replay")).ClickAsync();
        await Expect(studio.Fact("Deviation")).ToHaveTextAsync(new Regex(@"^−(29|30|31) cents −[45]\.\d Hz"));
        await Expect(studio.Page.Locator(".remarks")).ToContainTextAsync("flat: aim a little higher");
        NoteAssessment download = Singing.AssessNote(AudioFile.Open(await studio.DownloadAsync("Download WAV")), new Pitch(62));
        Assert.InRange(download.DeviationCents!.Value, -33, -27);
        await studio.Role(AriaRole.Switch, "Microphone").ClickAsync();
        await studio.AssertAccessibleAsync();

        await studio.GoToAsync("progress");
        await Expect(studio.Page.Locator(".takes tbody tr")).ToContainTextAsync("D4");
        await Expect(studio.Role(AriaRole.Button, "Play D4")).ToBeVisibleAsync();
        Assert.Contains(",note,D4,", await File.ReadAllTextAsync(await studio.DownloadAsync("CSV")), StringComparison.Ordinal);
        await studio.AssertAccessibleAsync();

        studio.Page.Dialog += (_, question) => question.AcceptAsync();
        await studio.ClickAsync("Delete D4");
        await Expect(studio.Page.GetByText("No takes yet")).ToBeVisibleAsync();
        Assert.Empty(studio.Studio.History.List());
    }

    [Fact]
    public async Task One_note_is_no_range()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("trainer", Sounds.Sung(60, seconds: 20));

        await studio.ClickAsync("Find my vocal range");
        await studio.ClickAsync("That is my lowest");

        await Expect(studio.Role(AriaRole.Button, "That is my highest")).ToBeDisabledAsync();
        await Expect(studio.Page.Locator(".reason")).ToContainTextAsync("at least 5 semitones");
    }

    [Fact]
    public async Task Finds_a_vocal_range_and_fits_a_tune_to_it()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("trainer", [.. Sounds.Sung(43, 2), .. Sounds.Sung(62, 2)]);

        await studio.ClickAsync("Find my vocal range");
        await Expect(studio.Fact("Lowest")).ToHaveTextAsync("G2");
        await studio.ClickAsync("That is my lowest");
        await Expect(studio.Fact("Highest")).ToHaveTextAsync("D4");
        await studio.ClickAsync("That is my highest");
        await Expect(studio.Fact("Nearest voice")).ToHaveTextAsync("Bass");

        await studio.GoToAsync("sing");
        await studio.ClickAsync("Fit my range");
        await Expect(studio.Role(AriaRole.Spinbutton, "Key")).ToHaveValueAsync("-12");
    }
}
