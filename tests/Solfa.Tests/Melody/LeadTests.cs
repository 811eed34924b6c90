using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>The tune is found whoever has it, and it is known whether that is a singer.</summary>
public class LeadTests
{
    private const int Rate = TestTunes.Rate;
    private const double BeatSeconds = 0.55;

    private static readonly int[] Twinkle = [72, 72, 79, 79, 81, 81, 79, 79, 77, 77, 76, 76, 74, 74, 72, 72];
    private static readonly int[] C = [48, 52, 55], F = [48, 53, 57], G = [50, 55, 59];
    private static readonly int[][] LeftHand = [C, C, F, C, F, C, G, C];

    [Fact]
    public void A_pianos_right_hand_is_the_tune_and_is_not_sung()
    {
        Transcription heard = Transcribe(Piano());

        Assert.Equal(Twinkle, heard.Notes.Select(heard.MidiOf));
        Assert.All(heard.Notes, note => Assert.False(note.IsSung));
        Assert.True(heard.IsTopLineOnly);
        Assert.Empty(Transcribe(Piano(), NoteSource.Voice).Notes);
    }

    [Fact]
    public void The_top_line_of_a_quartet_is_the_tune_although_it_is_no_louder()
    {
        int[][] voices =
        [
            [72, 71, 69, 67, 69, 71, 72],
            [67, 67, 65, 64, 65, 67, 67],
            [64, 62, 60, 60, 60, 62, 64],
            [48, 55, 53, 48, 53, 43, 48],
        ];
        float[] quartet = Signals.Mix([.. voices.Select((voice, part) => (float[])[.. voice.SelectMany(midi =>
            TestTunes.Sing(time => midi + (0.12 * double.SinPi((9 + part) * time)), 0.7))])]);

        PitchTrack melody = Melody.Extract(quartet.AsAudio(Rate));

        foreach ((int index, int midi) in voices[0].Index())
        {
            melody.AssertHolds(new Pitch(midi).ToHertz(), 0.7 * (index + 0.25), 0.7 * (index + 0.75), cents: 50);
        }
    }

    [Fact]
    public void Whistles_in_the_applause_are_no_notes()
    {
        float[] whistle = Signals.Glide(time => 1500 + (500 * double.SinPi(time / 0.9)), 0.9, [0.12], Rate);
        float[] crowd =
            Signals.Mix(Applause(4), [.. Signals.Silence(0.7, Rate), .. whistle, .. Signals.Silence(0.8, Rate), .. whistle]);
        float[] piano = Piano();

        IReadOnlyList<Note> notes = Song.Analyze(((float[])[.. crowd, .. piano, .. crowd]).AsAudio(Rate)).Notes.Notes;

        Assert.InRange(notes.Count, 14, 18);
        Assert.All(notes, note => Assert.InRange(note.StartSeconds, 3.9, 4 + ((double)piano.Length / Rate)));
    }

    [Fact]
    public void The_voice_of_a_song_is_its_singer_without_the_piano_that_opens_it()
    {
        string path = Directory.GetFiles(SharedData.Require("corpus/sample/mir1k/mix")).Order(StringComparer.Ordinal).First();
        using AudioSource karaoke = AudioFile.Open(path);
        float[] piano = Piano(), song = [.. piano, .. Pipeline.ReadAll(karaoke, Rate)];

        IReadOnlyList<Note> all = Transcribe(song).Notes, sung = Transcribe(song, NoteSource.Voice).Notes;

        Assert.Equal(all.Where(note => note.IsSung == true), sung);
        Assert.InRange(sung.Count, 5, all.Count - 10);
        Assert.True(sung[0].StartSeconds > (double)piano.Length / Rate);
    }

    [Fact]
    public void An_instrument_has_the_tune_in_a_break_but_not_between_a_singers_phrases()
    {
        // Seconds of singing (s) and playing (p).
        const string Plan = "sssppsssppppppppssss";
        const int FramesPerSecond = 50;
        PitchFrame[] frames =
            [.. Enumerable.Range(0, Plan.Length * FramesPerSecond).Select(index => new PitchFrame(0.02 * index, 440, true, 1))];
        PitchTraits[] traits = [.. frames.Select(frame => new PitchTraits(Plan[(int)frame.Seconds] == 's' ? 1 : 0, 0, 1))];
        var lead = new Lead(new PitchTrack(frames, 0.02, Plan.Length), traits);
        IEnumerable<bool> Heard(PitchTrack track) =>
            ((int[])[1, 4, 6, 12, 18]).Select(second => track.Frames[second * FramesPerSecond].IsPitched);

        Assert.Equal([true, false, true, true, true], Heard(lead.Tune()));
        Assert.Equal([true, false, true, false, true], Heard(lead.Voice()));
    }

    [Fact]
    public void The_command_says_what_is_sung_and_warns_of_the_notes_that_it_leaves_out()
    {
        using var folder = new TempFolder();
        string piano = folder.WriteWav("piano.wav", Piano(), Rate);
        string solo = folder.WriteWav("solo.wav", TestTunes.Detached(60, 64), Rate);

        JsonElement json = CliRun.Of("notes", piano, "--json").Json;

        Assert.False(json.GetProperty("notes")[0].GetProperty("sung").GetBoolean());
        Assert.Contains("--polyphonic", json.GetProperty("warnings")[0].GetString());
        Assert.False(CliRun.Of("notes", solo, "--json").Json.TryGetProperty("warnings", out _));
        Assert.Equal(0, CliRun.Of("analyze", piano, "--source", "voice", "--json").Json.GetProperty("notes").GetArrayLength());
    }

    [Fact]
    public void A_saved_song_shows_its_voice_alone_when_asked()
    {
        using var folder = new TempFolder();
        CliRun.Of("analyze", folder.WriteWav("piano.wav", Piano(), Rate), "-o", folder["piano.song"]);
        int Count(params string[] options) =>
            CliRun.Of(["notes", folder["piano.song"], "--json", .. options]).Json.GetProperty("notes").GetArrayLength();

        Assert.Equal((Twinkle.Length, 0), (Count(), Count("--source", "voice")));
    }

    /// <summary>A tune over a softer left hand in block chords.</summary>
    private static float[] Piano()
    {
        Sound[] sounds =
        [
            .. Twinkle.Select((midi, beat) => Strike(midi, beat, beats: 1, amplitude: 0.2)),
            .. LeftHand.SelectMany((chord, bar) => chord.Select(midi => Strike(midi, 2 * bar, beats: 2, amplitude: 0.1))),
        ];
        using var mixer = new Mixer([.. sounds.OrderBy(sound => sound.Start)], leastSeconds: 0, Rate);
        return Pipeline.ReadAll(mixer, Rate);

        static Sound Strike(int midi, int beat, int beats, double amplitude) =>
            Solfa.Piano.Strike(beat * BeatSeconds, 0.95 * beats * BeatSeconds, new Pitch(midi).ToHertz(), amplitude);
    }

    private static float[] Applause(double seconds)
    {
        var random = new Random(1);
        float[] sound = Signals.WhiteNoise(seconds, Rate, amplitude: 0.2);
        float level = 0;
        foreach (ref float sample in sound.AsSpan())
        {
            level = random.NextDouble() < 60.0 / Rate ? random.NextSingle() : 0.99f * level;
            sample *= level;
        }

        return sound;
    }

    private static Transcription Transcribe(float[] audio, NoteSource source = NoteSource.Auto) =>
        Notes.Transcribe(audio.AsAudio(Rate), new NoteOptions { Source = source, MaxThreads = 1 });
}
