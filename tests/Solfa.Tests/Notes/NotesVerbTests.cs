using System.Text.Json;
using NAudio.Midi;
using Solfa.Formats;

namespace Solfa.Tests;

public sealed class NotesVerbTests : IDisposable
{
    private static readonly float[] Tune = TestTunes.Detached(65, 67, 69, 70, 72, 69, 65, 65);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_has_the_notes_with_their_key_and_tempo()
    {
        JsonElement json = CliRun.Of("notes", Save("노래 🎵.wav", Tune), "--json").Json;

        Assert.Equal(
            ["F4", "G4", "A4", "Bb4", "C5", "A4", "F4", "F4"],
            json.GetProperty("notes").EnumerateArray().Select(note => note.GetProperty("name").GetString()));
        Assert.Equal(1.5, json.GetProperty("notes")[3].GetProperty("start").GetDouble(), 0.03);
        Assert.Equal("F major", json.GetProperty("key").GetString());
        Assert.Equal(120, json.GetProperty("tempo").GetDouble(), 2.0);
    }

    [Fact]
    public void Silence_gives_empty_valid_files()
    {
        string[] kinds = ["mid", "musicxml", "csv", "txt", "wav", "png", "svg"];
        string[] outputs = [.. kinds.SelectMany(kind => new[] { "-o", _folder[$"out.{kind}"] })];

        CliRun run = CliRun.Of(["notes", Save("silence.wav", Signals.Silence(1, TestTunes.Rate)), .. outputs]);

        Assert.Equal(0, run.Status);
        Assert.StartsWith("No notes were heard in 1 s of audio.\nWrote ", run.Out, StringComparison.Ordinal);
        var midi = new NAudio.Midi.MidiFile(_folder["out.mid"], strictChecking: true);
        Assert.Empty(midi.Events.SelectMany(track => track).OfType<NoteEvent>());
        Assert.Equal("start,end,pitch,name\n", File.ReadAllText(_folder["out.csv"]));
    }

    [Fact]
    public void Mido_reads_the_midi_file_with_its_bends()
    {
        const string Script = """
            import mido
            messages = list(mido.MidiFile(sys.argv[1]))
            bends = [message.pitch / 4096 for message in messages if message.type == 'pitchwheel']
            print(*[message.note for message in messages if message.type == 'note_on'], round(min(bends)), round(max(bends)))
            """;
        string take = Save("vibrato.wav", TestTunes.Sing(time => 69 + (0.7 * double.SinPi(11 * time)), 1.5));

        CliRun.Of("notes", take, "--bends", "-o", _folder["out.mid"]);

        Assert.Equal("69 -1 1", OutsideTools.Python("mido", Script, _folder["out.mid"]).Trim());
    }

    [Fact]
    public void MuseScore_plays_the_sheet_music_back_as_it_was_written()
    {
        Note[] notes = TestTunes.Perform("F#4:1 G4:0.333 A4:0.333 B4:0.334 C#5:3 r:1 D5:0.75 C5:0.25 D4:1", beat => beat / 2);
        AtomicFile.Write(
            _folder["in.musicxml"],
            stream => TranscriptionFile.WriteMusicXml(stream, TestTunes.OnClock(notes, BeatClock.Steady(120), Key.Parse("D"))));

        OutsideTools.Run("musescore3", "-o", _folder["out.mid"], _folder["in.musicxml"]);

        var file = new NAudio.Midi.MidiFile(_folder["out.mid"], strictChecking: false);
        Assert.Equal(
            notes.Select(note => (note.Pitch.NearestMidi, Math.Round(24 * note.StartSeconds))),
            file.Events.SelectMany(track => track).OfType<NoteOnEvent>().Where(note => note.Velocity > 0)
                .Select(note => (note.NoteNumber, 12.0 * note.AbsoluteTime / file.DeltaTicksPerQuarterNote)));
    }

    [Theory]
    [InlineData("notes", "csv", "f1_with_offsets")]
    [InlineData("notes", "txt", "f1_with_offsets")]
    [InlineData("pitch", "csv", "oa")]
    [InlineData("melody", "csv", "oa")]
    public void An_exported_table_is_a_reference_that_the_recording_and_its_tone_match(string verb, string table, string measure)
    {
        string take = Save("take.wav", Tune[..(2 * TestTunes.Rate)]);
        CliRun.Of(verb, take, "-o", _folder[$"take.{table}"], "-o", _folder["tones/take.wav"]);

        JsonElement own = CliRun.Of("eval", verb, take, "--json", "-o", _folder["plot.svg"]).Json;
        JsonElement played = CliRun.Of("eval", verb, _folder["tones/take.wav"], "--reference", _folder.Root, "--json").Json;

        Assert.Equal(100, own.GetProperty(measure).GetDouble());
        Assert.InRange(played.GetProperty(measure).GetDouble(), 90, 100);
        Assert.Contains("Reference", File.ReadAllText(_folder["plot.svg"]));
    }

    [Fact]
    public void Another_tools_estimates_are_scored_and_a_bad_one_does_not_stop_the_rest()
    {
        File.WriteAllText(_folder["truth/aREF.txt"], "0 100\n1 100\n2 0\n3 0\n");
        File.WriteAllText(_folder["truth/b.tsv"], "0\t100\n1\tloud\n");
        File.WriteAllText(_folder["found/a.csv"], "time,frequency\n0,100\n1,200\n2,0\n3,0\n");
        File.Copy(_folder["found/a.csv"], _folder["found/b.csv"]);

        CliRun run = CliRun.Of("eval", "melody", _folder["found"], "--reference", _folder["truth"]);

        Assert.Equal(1, run.Status);
        Assert.Contains("   75.0       50.0       100.0   100.0          0.0  ", run.Out);
        Assert.Contains("b.tsv: Line 2: the frequency \"loud\" is not a number.", run.Error);
    }

    [Fact]
    public void A_list_is_filtered_by_task_and_split()
    {
        Save("set/one.wav", TestTunes.Detached(60));
        File.WriteAllText(_folder["set/one.tsv"], "0\t0.4\t60\n");
        File.WriteAllText(
            _folder["list.csv"],
            "task,split,audio,label\nnotes,test,set\\one.wav,set/one.tsv\nnotes,train,x.wav,x\ngenre,test,y.wav,pop\n");

        JsonElement json = CliRun.Of("eval", "notes", _folder["list.csv"], "--json").Json;

        Assert.Equal((1, 100), (json.GetProperty("files").GetArrayLength(), json.GetProperty("f1").GetDouble()));
    }

    [Fact]
    public void Asking_for_a_set_that_a_list_does_not_name_scores_nothing()
    {
        File.WriteAllText(_folder["list.csv"], "audio,label\none.wav,one.tsv\n");

        CliRun run = CliRun.Of("eval", "notes", _folder["list.csv"], "--set", "choir");

        Assert.Equal(1, run.Status);
        Assert.Contains("list.csv: The table has no rows for notes in that set and split.", run.Error);
    }

    [Theory]
    [InlineData("--tempo", "0")]
    [InlineData("--key", "H7")]
    [InlineData("--meter", "6/7")]
    [InlineData("--source", "choir")]
    [InlineData("--bends", "--json")]
    public void A_wrong_option_is_named(string option, string value)
    {
        CliRun run = CliRun.Of("notes", "take.wav", option, value);

        Assert.Equal(2, run.Status);
        Assert.Contains(option, run.Error);
    }

    private string Save(string name, float[] samples) => _folder.WriteWav(name, samples, TestTunes.Rate);
}
