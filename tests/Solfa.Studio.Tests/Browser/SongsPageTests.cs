using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Solfa.Formats;
using static Microsoft.Playwright.Assertions;

namespace Solfa.Studio.Tests;

public sealed class SongsPageTests
{
    // Notes the loudest pitch of whatever goes to the loudspeakers.
    private const string ListenScript = """
        () => {
          const { connect } = AudioNode.prototype;
          let ear;
          AudioNode.prototype.connect = function (target) {
            ear ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
            if (target instanceof AudioDestinationNode) connect.call(this, ear);
            return connect.call(this, target);
          };
          window.heardMidi = () => {
            const levels = new Float32Array(4096);
            ear?.getFloatFrequencyData(levels);
            return Math.round(69 + 12 * Math.log2((levels.indexOf(Math.max(...levels)) * ear?.context.sampleRate) / 8192 / 440));
          };
        }
        """;

    [Fact]
    public async Task A_song_is_looped_corrected_and_given_words_and_all_of_it_outlasts_a_restart()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("analyze");
        IPage page = studio.Page;
        ILocator Bar(int number) => page.GetByRole(AriaRole.Button, new() { NameRegex = new Regex($"^Bar {number}:") });
        await studio.OpenFileAsync("notes.mp3", "not a song"u8.ToArray());
        await Expect(studio.Banner).ToContainTextAsync("audio");

        await studio.OpenFileAsync("<u>demo.wav", DemoSong.Play().AsWav());
        await Expect(studio.Role(AriaRole.Textbox, "Title")).ToHaveValueAsync("<u>demo");
        await Bar(5).DragToAsync(Bar(6));
        await Expect(page.Locator(".chord-pair b")).ToHaveTextAsync(["Em", "C"]);
        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "2");
        await Expect(page.Locator(".chord-pair b")).ToHaveTextAsync(["F♯m", "D"]);

        await studio.Role(AriaRole.Radio, "Correct").CheckAsync();
        await studio.TypeAsync(AriaRole.Textbox, "Bar 5, from beat 1", "A7");
        await Expect(Bar(5)).ToHaveAccessibleNameAsync("Bar 5: A7.");
        await page.Keyboard.PressAsync("Control+z");
        await Expect(Bar(5)).ToHaveAccessibleNameAsync(new Regex("^Bar 5: F♯m"));
        await studio.ClickAsync("Redo");
        await Expect(Bar(5)).ToHaveAccessibleNameAsync("Bar 5: A7.");
        await studio.DropFileAsync(
            "words.lrc", "[00:04.60]<i>Up</i> the hill we go\n[00:09.20]Down the other side\n"u8.ToArray());
        await Expect(page.Locator(".words-view li")).ToHaveCountAsync(2);
        await studio.Role(AriaRole.Radio, "Chart").CheckAsync();
        await studio.AssertAccessibleAsync();

        await studio.Studio.InterruptAsync(async () =>
        {
            await ExportAsync(page, "Lead sheet");
            await Expect(studio.Banner).ToContainTextAsync("connection");
        });
        await page.ReloadAsync();
        await Expect(Bar(5)).ToHaveAccessibleNameAsync(new Regex("^Bar 5: A7. Down"));
        await Expect(page.Locator(".bar.looped")).ToHaveCountAsync(2);
        await studio.Role(AriaRole.Radio, "Sheet").CheckAsync();
        await Expect(page.Locator(".staff")).ToContainTextAsync("hill");
        IDownload download = await page.RunAndWaitForDownloadAsync(() => ExportAsync(page, "Lead sheet"));
        await download.SaveAsAsync(studio.Studio.Folder["demo.musicxml"]);
        Assert.Equal("A major", ScoreFile.Read(studio.Studio.Folder["demo.musicxml"]).Key.ToString());

        await studio.Role(AriaRole.Link, "All songs").ClickAsync();
        await studio.ClickAsync("Delete “<u>demo”");
        await studio.ClickAsync("Delete");
        await Expect(page.Locator(".song-list")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Corrections_of_a_note_a_bar_line_the_metre_and_the_key_outlast_a_reload()
    {
        await using StudioPage studio = await StudioPage.OpenAsync("songs");
        IPage page = studio.Page;
        OpenedSong song = await OpenedSong.AddDemoAsync(studio.Studio);
        ILocator facts = page.Locator(".song-head .hint"), note = page.Locator(".nudge > span").First;
        ILocator meter = studio.Role(AriaRole.Combobox, "Metre"), key = studio.Role(AriaRole.Combobox, "Key of the song");
        async Task<Song> KeptAsync() => SongFile.Read(new MemoryStream(await song.GetAsync("/exports/song.song")));
        async Task OpenToolsAsync()
        {
            await studio.Role(AriaRole.Radio, "Sheet").CheckAsync();
            await studio.Role(AriaRole.Radio, "Correct").CheckAsync();
            await page.GetByText("Bars, tempo and key").ClickAsync();
            await studio.ClickAsync("Next note");
        }

        Song heard = await KeptAsync();
        await studio.GoToAsync($"songs/{song.Id}");
        await OpenToolsAsync();

        // The second click comes before the answer to the first, and must not add a note.
        string heardName = await note.InnerTextAsync();
        HeldRequests corrections = await studio.HoldAsync("/corrections");
        await studio.Role(AriaRole.Button, "A semitone higher").DblClickAsync();
        corrections.Release();
        await Expect(note).Not.ToHaveTextAsync(heardName);

        await key.SelectOptionAsync("Eb minor");
        await Expect(facts).ToContainTextAsync("E♭ minor");
        string correctedName = await note.InnerTextAsync();
        await meter.SelectOptionAsync("3/4");
        await Expect(facts).ToContainTextAsync("3/4");
        Song beforeShift = await KeptAsync();
        await page.RunAndWaitForResponseAsync(() => studio.ClickAsync("Bar lines a beat later"), new Regex("/corrections"));

        await page.ReloadAsync();
        await OpenToolsAsync();
        await Expect(note).ToHaveTextAsync(correctedName);
        await Expect(meter).ToHaveValueAsync("3/4");
        await Expect(key).ToHaveValueAsync("Eb minor");
        Song kept = await KeptAsync();
        Assert.Equal(4, kept.Corrections.Count);
        Assert.Equal(PitchesOf(heard).Select((midi, index) => index == 0 ? midi + 1 : midi), PitchesOf(kept));
        Assert.Equal(BeatsOf(beforeShift, numberInBar: 2), BeatsOf(kept, numberInBar: 1));

        static IEnumerable<int> PitchesOf(Song song) => song.Analysis.Notes.Notes.Select(song.Analysis.Notes.MidiOf);

        static IEnumerable<double> BeatsOf(Song song, int numberInBar) =>
            song.Analysis.Chords.Rhythm.Beats.Where(beat => beat.NumberInBar == numberInBar).Select(beat => beat.Seconds);
    }

    [Fact]
    public async Task A_recording_made_here_keeps_its_pitch_when_it_is_slowed_and_goes_round_faster()
    {
        await using StudioPage studio =
            await StudioPage.OpenAsync("songs", Signals.Glide(_ => 440, seconds: 20, Signals.Bright(1)));
        IPage page = studio.Page;
        await page.EvaluateAsync(ListenScript);
        await studio.ClickAsync("Record");
        await Expect(page.Locator(".welcome h2")).ToHaveTextAsync(new Regex("^Recording (?!0:0[01])"));
        await studio.ClickAsync("Stop");

        await studio.TypeAsync(AriaRole.Spinbutton, "Speed", "90");
        await studio.Role(AriaRole.Switch, "Faster each round").CheckAsync();
        await studio.ClickAsync("Loop");
        await studio.ClickAsync("Play");
        await page.WaitForFunctionAsync("() => heardMidi() === 69");
        await studio.TypeAsync(AriaRole.Spinbutton, "Key", "-3");
        await page.WaitForFunctionAsync("() => heardMidi() === 66");
        await Expect(page.Locator(".transport .time")).Not.ToContainTextAsync("90%");
        await Expect(studio.Role(AriaRole.Button, "Pause")).ToBeVisibleAsync();
    }

    private static async Task ExportAsync(IPage page, string what)
    {
        await page.Locator(".menu summary").ClickAsync();
        await page.Locator(".menu button", new() { HasText = what }).ClickAsync();
    }
}
