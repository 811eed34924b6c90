namespace Solfa.Tests;

public class NotesTests
{
    private static readonly int[] Tune = [72, 74, 76, 79, 77, 76];

    public static TheoryData<NoteSource> Sources => [NoteSource.Solo, NoteSource.Mix];

    [Theory]
    [MemberData(nameof(Sources))]
    public void Legato_steps_at_a_level_volume_are_separate_notes(NoteSource source)
    {
        double Step(double time, double at) => Math.Clamp(((time - at) / 0.04) + 0.5, 0, 1);
        float[] audio = TestTunes.Sing(time => 60 + (2 * Step(time, 0.5)) + (2 * Step(time, 1)) + Step(time, 1.5), 2);

        Transcription result = Transcribe(audio, source);

        Assert.Equal(["C4", "D4", "E4", "F4"], result.Notes.Select(result.NameOf));
        Assert.All(result.Notes.Index(), note => Assert.Equal(0.5 * note.Index, note.Item.StartSeconds, 0.03));
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public void Vibrato_is_one_note(NoteSource source)
    {
        Note note = Assert.Single(Transcribe(TestTunes.Sing(time => 69 + (0.6 * double.SinPi(12 * time)), 3), source).Notes);

        Assert.Equal(69, note.Pitch.Midi, 0.1);
        Assert.Equal(3, note.DurationSeconds, 0.06);
    }

    [Fact]
    public void A_scoop_belongs_to_its_note()
    {
        Note note = Assert.Single(Transcribe(TestTunes.Sing(time => 64 - (2 * Math.Max(0, 1 - (time / 0.12))), 0.8)).Notes);

        Assert.Equal(64, note.Pitch.Midi, 0.1);
        Assert.Equal(0, note.StartSeconds, 0.03);
    }

    [Fact]
    public void A_dip_in_level_repeats_a_note()
    {
        static double Gain(double seconds) => 1 - (0.85 * Math.Exp(-Math.Pow(Math.IEEERemainder(seconds, 0.4) / 0.03, 2)));
        float[] steady = TestTunes.Sing(_ => 57, 1.2);
        float[] audio = [.. steady.Select((sample, index) => sample * (float)Gain((double)index / TestTunes.Rate))];

        Assert.Equal([57, 57, 57], Transcribe(audio).Notes.Select(note => note.Pitch.NearestMidi));
    }

    [Fact]
    public void Low_notes_are_kept()
    {
        Transcription result = Transcribe(TestTunes.Detached(45, 40, 33, 28));

        Assert.Equal(["A2", "E2", "A1", "E1"], result.Notes.Select(result.NameOf));
    }

    [Fact]
    public void A_quiet_flat_take_has_the_same_names_and_says_its_tuning()
    {
        Transcription result = Transcribe(TestTunes.Detached(64.6, 66.48, 68.6, 69.6, 71.48, 64.6).Gain(-40));

        Assert.Equal(NoteSource.Solo, result.Source);
        Assert.Equal(["F4", "G4", "A4", "Bb4", "C5", "F4"], result.Notes.Select(result.NameOf));
        Assert.Equal(429, result.TuningHertz, 1.0);
    }

    [Fact]
    public void A_tune_over_chords_is_taken_as_a_mix()
    {
        Transcription result = Transcribe(TuneOverChord());

        Assert.Equal(NoteSource.Mix, result.Source);
        Assert.Equal(Tune, result.Notes.Select(result.MidiOf));
    }

    [Fact]
    public void A_tune_under_a_hum_that_passes_for_a_solo_is_still_heard()
    {
        float[] knock = [.. Signals.Silence(2.94, TestTunes.Rate), .. Signals.WhiteNoise(0.06, TestTunes.Rate, amplitude: 0.75)];
        float[] audio = Signals.Mix(TuneOverChord().Gain(-40), Signals.Sine(100, 3, TestTunes.Rate, amplitude: 0.2), knock);

        Assert.True(Pipeline.Run(audio.AsAudio(TestTunes.Rate), new SoloAnalyzer()) is { IsSolo: true, Notes: [] });
        Assert.NotEmpty(Transcribe(audio).Notes);
    }

    [Fact]
    public void Silence_noise_an_offset_and_tiny_clips_have_no_notes()
    {
        float[][] clips =
        [
            [], [0.5f], new float[7], Signals.Silence(1, TestTunes.Rate), Signals.WhiteNoise(1, TestTunes.Rate),
            [.. Enumerable.Repeat(0.4f, TestTunes.Rate)], Signals.Sine(50, 1, TestTunes.Rate, amplitude: 0.002),
        ];

        Assert.All(clips, clip => Assert.Empty(Transcribe(clip).Notes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(441)]
    [InlineData(0)]
    public void Blocks_of_any_size_give_the_same_notes(int blockSize)
    {
        float[] audio = TestTunes.Detached(60, 60, 67, 65, 64, 62, 60, 59, 60, 64);
        var analyzer = new SoloAnalyzer();

        audio.WriteInBlocks(blockSize, analyzer.Write);

        Assert.Equal(Transcribe(audio, NoteSource.Solo).Notes, analyzer.Finish().Notes);
    }

    [Fact]
    public void The_contour_of_a_mix_is_the_default_melody()
    {
        float[] audio = TestTunes.Detached(60, 64);

        Assert.Equal(Melody.Extract(audio.AsAudio(TestTunes.Rate)).Frames, Transcribe(audio, NoteSource.Mix).Contour.Frames);
    }

    private static float[] TuneOverChord()
    {
        float[] voice = [.. Tune.SelectMany(midi => TestTunes.Sing(time => midi + (0.25 * double.SinPi(11 * time)), 0.42)
            .Concat(Signals.Silence(0.08, TestTunes.Rate)))];
        float[] chord = Signals.Mix([.. new[] { 43, 48, 52, 55, 58 }.Select(midi => TestTunes.Sing(_ => midi, 3).Gain(-11))]);
        return Signals.Mix(voice, chord);
    }

    private static Transcription Transcribe(float[] audio, NoteSource source = NoteSource.Auto) =>
        Notes.Transcribe(audio.AsAudio(TestTunes.Rate), new NoteOptions { Source = source, MaxThreads = 1 });
}
