using System.Numerics.Tensors;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Solfa.Formats;

namespace Solfa.Tests;

public partial class AnalyzeTests
{
    private const int Rate = 16_000;

    private static readonly Lazy<float[]> Demo = new(() => Pipeline.ReadAll(DemoSong.Play(), Rate));
    private static readonly Lazy<SongAnalysis> Analysis = new(() => Song.Analyze(Demo.Value.AsAudio(Rate)));

    [Fact]
    public void The_demo_has_its_key_tempo_tuning_and_chords()
    {
        ChordTrack chords = Analysis.Value.Chords;

        Assert.Equal(DemoSong.Key, chords.Key);
        Assert.Equal(DemoSong.BeatsPerMinute, Assert.NotNull(chords.Rhythm.BeatsPerMinute), 2.0);
        Assert.Equal(440, chords.TuningHertz, 1.5);
        Assert.Equal(
            DemoSong.Chords.Select(chord => chord.Name),
            DemoSong.Chords.Select((_, bar) =>
                chords.Segments.First(segment => segment.EndSeconds > (bar + 0.5) * DemoSong.BarSeconds).Name));
    }

    [Fact]
    public void The_demo_has_its_melody()
    {
        bool[] right = [.. DemoSong.Melody.SelectMany(note =>
            Analysis.Value.Melody.Between(note.StartSeconds + 0.05, note.EndSeconds - 0.05)
            .Select(frame => frame.Pitch?.NearestMidi == note.Pitch.NearestMidi))];

        Assert.InRange(right.Average(isRight => isRight ? 1 : 0), 0.9, 1);
    }

    [Fact]
    public void The_demo_has_its_notes_and_no_single_instrument()
    {
        Transcription tune = Analysis.Value.Notes;

        int found = DemoSong.Melody.Count(note => tune.Notes.Any(heard =>
            tune.MidiOf(heard) == note.Pitch.NearestMidi && Math.Abs(heard.StartSeconds - note.StartSeconds) < 0.1));

        Assert.InRange(2.0 * found / (DemoSong.Melody.Count + tune.Notes.Count), 0.9, 1);
        Assert.Contains(new SongFact("Instrument", "several parts"), SongFacts.Of(Analysis.Value));
    }

    [Fact]
    public void The_lead_sheet_has_chord_symbols()
    {
        using var folder = new TempFolder();

        CliRun.WithInput(Clip(seconds: 9), "analyze", "-", "-o", folder["a.musicxml"], "-o", folder["a.svg"]);

        Assert.Contains("<root-step>D</root-step>", File.ReadAllText(folder["a.musicxml"]));
        Assert.Contains(">D</text>", File.ReadAllText(folder["a.svg"]));
    }

    [Fact]
    public void JSON_has_the_answers_of_the_other_verbs_on_any_number_of_threads()
    {
        byte[] clip = Clip(seconds: 8);

        var run = CliRun.WithInput(clip, "analyze", "-", "--json", "--jobs", "3");

        Assert.Equal(run, CliRun.WithInput(clip, "analyze", "-", "--json", "--jobs", "1"));
        Assert.Equal(8, run.Json.GetProperty("duration").GetDouble());
        AssertIncludes(run.Json, "chords");
        AssertIncludes(run.Json.GetProperty("melody"), "melody");
        AssertIncludes(run.Json.GetProperty("genre"), "genre");

        void AssertIncludes(JsonElement whole, string verb) => Assert.All(
            CliRun.WithInput(clip, verb, "-", "--json").Json.EnumerateObject().Where(field => field.Name != "file"),
            field => Assert.Equal(field.Value.GetRawText(), whole.GetProperty(field.Name).GetRawText()));
    }

    [Fact]
    public void The_report_stands_alone_keeps_its_title_as_text_and_plays_the_recording_in_time()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows forbids these characters in a name.");
        using var folder = new TempFolder();
        string input = folder["<img src=x> & \"노래\".wav"];
        File.WriteAllBytes(input, Clip(seconds: 6));

        var run = CliRun.Of("analyze", input, "-o", folder["report.html"]);

        string page = File.ReadAllText(folder["report.html"]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("Length      0:06", run.Out);
        Assert.Contains("<h1>&lt;img src=x&gt; &amp; &quot;노래&quot;</h1>", page);
        Assert.Contains("data-chord=\"D\"", page);
        Assert.All(Source().Matches(page), source => Assert.StartsWith("data:", source.Groups[1].Value));
        byte[] mp3 = Convert.FromBase64String(Source().Match(page).Groups[1].Value["data:audio/mpeg;base64,".Length..]);
        float[] played = Pipeline.ReadAll(AudioFile.Open(new MemoryStream(mp3)), Rate);
        Assert.InRange(
            TensorPrimitives.CosineSimilarity(played.AsSpan(0, 5 * Rate), Demo.Value.AsSpan(0, 5 * Rate)), 0.98, 1.001);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_report_plays_an_MP3_as_it_is_unless_its_bit_rate_varies(bool varies)
    {
        using var encoder = new Mp3Encoder(44_100);
        encoder.Write(Signals.Sine(440, 2, rate: 44_100));
        byte[] silenceAt128Kbits = [0xFF, 0xFB, 0x90, 0xC4, .. new byte[413]];
        byte[] file = [.. encoder.Finish().SelectMany(piece => piece), .. varies ? silenceAt128Kbits : []];

        using AudioSource audio = AudioFile.Open(new MemoryStream(file));
        var group = new AnalyzerGroup(1);
        using var recorder = new MediaRecorder(audio, group);
        SongAnalysis song = Song.AnalyzeWith(group, audio);
        RecordingMedia report = recorder.Finish();

        Assert.Empty(report.Warnings);
        Assert.Equal(440, song.Melody.Frames[50].GuessHertz, 1.0);
        byte[] frames = [.. file.SkipWhile(value => value != 0xFF)];
        Assert.StartsWith("ID3", Encoding.ASCII.GetString(file), StringComparison.Ordinal);
        Assert.Equal(!varies, frames.SequenceEqual(report.Preview!.Mp3.SelectMany(piece => piece)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(2205)]
    public void A_tiny_clip_gives_an_empty_answer_and_a_report(int samples)
    {
        using var folder = new TempFolder();

        var run = CliRun.WithInput(WavTests.Wav(new float[samples]), "analyze", "-", "-o", folder["report.html"]);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("Chords      none heard", run.Out);
        Assert.EndsWith("</html>\n", File.ReadAllText(folder["report.html"]));
    }

    [Fact]
    public void A_long_recordings_spectrogram_stays_small_and_keeps_its_times_and_pitches()
    {
        float[] samples = [.. Signals.Silence(5, Rate), .. Signals.Sine(440, 0.3, Rate), .. Signals.Silence(3, Rate)];

        PitchSpectrogram picture = Pipeline.Run(samples.AsAudio(Rate), new PitchSpectrogramAnalyzer(maxColumns: 40));

        (int index, byte[] loudest) = picture.Columns.Index().MaxBy(column => column.Item.Max());
        Assert.InRange(picture.Columns.Count, 20, 40);
        Assert.Equal(5.15, (index + 0.5) * picture.ColumnSeconds, picture.ColumnSeconds);
        double semitones = (loudest.IndexOf(loudest.Max()) + 0.5) / PitchSpectrogram.RowsPerSemitone;
        Assert.Equal(69, PitchSpectrogram.LowestMidi + semitones, 0.2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_analysers_failure_reaches_the_caller(int threads)
    {
        var group = new AnalyzerGroup(threads);
        group.Add(() => new Failing());

        Assert.Throws<SolfaException>(() => group.Run(Signals.Silence(40, 1000).AsAudio(1000), null, default));
    }

    private static byte[] Clip(int seconds)
    {
        using var file = new MemoryStream();
        WavFile.Write(file, Demo.Value[..(seconds * Rate)].AsAudio(Rate));
        return file.ToArray();
    }

    [GeneratedRegex("(?:src|href)=\"([^\"]*)\"")]
    private static partial Regex Source();

    private sealed class Failing : IAnalyzer<int>
    {
        public int SampleRate => 1000;

        public void Write(ReadOnlySpan<float> samples) => throw new SolfaException("No.");

        public int Finish() => 0;
    }
}
