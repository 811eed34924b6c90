namespace Solfa.Tests;

public class MelodyTests
{
    private const int Rate = 16_000;
    private const double NoteSeconds = 0.5;
    private static readonly int[] Steps = [0, 2, 4, 7, 5, 4, 2, 0];

    [Theory]
    [InlineData(48)]
    [InlineData(62)]
    [InlineData(79)]
    public void The_tune_is_heard_over_chords_and_noise_from_bass_to_high_soprano(int tonicMidi)
    {
        PitchTrack melody = Melody.Extract(Song(tonicMidi).AsAudio(Rate));

        foreach ((int index, int step) in Steps.Index())
        {
            melody.AssertHolds(
                new Pitch(tonicMidi + step).ToHertz(), (index + 0.25) * NoteSeconds, (index + 0.75) * NoteSeconds, cents: 60);
        }
    }

    [Theory]
    [MemberData(nameof(NonMusic.Kinds), MemberType = typeof(NonMusic))]
    public void What_is_not_music_has_no_melody(string kind) => Melody.Extract(NonMusic.Make(kind).AsAudio()).AssertUnpitched();

    [Theory]
    [InlineData(35)]
    [InlineData(45)]
    [InlineData(55)]
    public void A_tone_under_the_range_gives_no_phantom_tune_above_it(double hertz) =>
        Assert.DoesNotContain(Melody.Extract(Signals.Sine(hertz, 2).AsAudio()).Frames, frame => frame.Hertz > 1000);

    [Fact]
    public void Forty_decibels_less_changes_nothing() => Assert.Equal(
        Melody.Extract(Song(62).AsAudio(Rate)).Frames,
        Melody.Extract(Song(62).Gain(-40).AsAudio(Rate)).Frames,
        (loud, quiet) => Math.Abs(loud.Hertz - quiet.Hertz) < 0.01);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(128, 2)]
    [InlineData(441, 3)]
    [InlineData(0, 8)]
    public void Blocks_and_threads_change_nothing(int blockSize, int threads)
    {
        float[] song = [.. Song(62), .. Song(55), .. Song(67)];
        IAnalyzer<PitchTrack> analyzer = Melody.CreateAnalyzer(new MelodyOptions { MaxThreads = threads });

        song.WriteInBlocks(blockSize, analyzer.Write);

        Assert.Equal(Melody.Extract(song.AsAudio(Rate), new MelodyOptions { MaxThreads = 1 }).Frames, analyzer.Finish().Frames);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(7, 1)]
    [InlineData(800, 3)]
    public void A_tiny_clip_has_a_frame_for_every_twenty_milliseconds(int samples, int frames) =>
        Assert.Equal(frames, Melody.Extract(Song(62)[..samples].AsAudio(Rate)).Frames.Count);

    [Fact]
    public void Progress_rises_to_one_and_a_cancelled_analysis_stops()
    {
        var progress = new RecordedProgress();
        Melody.Extract(Song(62).AsAudio(Rate), progress: progress);

        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
        Assert.Throws<OperationCanceledException>(() =>
            Melody.Extract(Song(62).AsAudio(Rate), cancellationToken: new CancellationToken(true)));
    }

    /// <summary>A lead with vibrato over a held chord and hiss.</summary>
    private static float[] Song(int tonicMidi)
    {
        double seconds = Steps.Length * NoteSeconds;
        float[] lead = Signals.Glide(
            time => new Pitch(tonicMidi + Steps[(int)(time / NoteSeconds)] + (0.3 * double.SinPi(11 * time))).ToHertz(),
            seconds, Signals.Bright(12), Rate);
        IEnumerable<float[]> chord = new[] { 36, 52, 55, 60 }
            .Select(midi => Signals.Partials(new Pitch(midi + (tonicMidi % 12)).ToHertz(), seconds, [0.1, 0.04, 0.02], Rate));
        return Signals.Mix([lead, .. chord, Signals.WhiteNoise(seconds, Rate, amplitude: 0.02)]);
    }

    private sealed class RecordedProgress : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
