namespace Solfa.Tests;

/// <summary>The notes are those that a musician would name, and no others.</summary>
public class NoteNamingTests
{
    private const int Rate = TestTunes.Rate;

    [Theory]
    [InlineData(NoteSource.Solo)]
    [InlineData(NoteSource.Mix)]
    public void Velocity_follows_loudness_but_not_the_gain_of_the_recording(NoteSource source)
    {
        float[] scale = TestTunes.Detached(60, 62, 64, 65), swell = [.. scale.Gain(-18), .. scale.Gain(-9), .. scale];

        int[] velocities = [.. Transcribe(swell, source).Select(note => note.Velocity)];

        int[][] passages = [.. velocities.Chunk(4)];
        Assert.Equal(12, velocities.Length);
        Assert.All(passages.Zip(passages.Skip(1)), pair => Assert.True(pair.Second.Min() >= pair.First.Max() + 10));
        Assert.Equal(velocities, Transcribe(swell.Gain(-30), source).Select(note => note.Velocity));
    }

    [Theory]
    [InlineData(69, 71, 71)]
    [InlineData(69, 71, 69)]
    [InlineData(62, 67, 67)]
    [InlineData(64, 65, 64)]
    [InlineData(74, 71, 71)]
    public void A_bend_or_slide_is_named_for_where_it_starts_or_arrives(int first, int second, int last)
    {
        static double Ramp(double time, double from, double to) => Math.Clamp((time - from) / (to - from), 0, 1);
        float[] lick = TestTunes.Sing(
            time => first + ((second - first) * Ramp(time, 0.15, 0.5)) + ((last - second) * Ramp(time, 0.8, 1.2)), 1.5);

        IReadOnlyList<Note> notes = Transcribe(Fade(lick, perSecond: 1.2));

        Assert.NotEmpty(notes);
        Assert.All(notes, note => Assert.Contains(note.Pitch.NearestMidi, (int[])[first, second]));
    }

    [Theory]
    [InlineData(55, 2)]
    [InlineData(45, 2)]
    [InlineData(52, 3)]
    public void A_string_whose_overtone_outlasts_it_is_one_note(int midi, int lastingPartial)
    {
        float[] pluck = Signals.Mix([.. Enumerable.Range(1, 9).Select(partial => Fade(
            Signals.Sine(partial * new Pitch(midi).ToHertz(), 3, Rate, 0.3 / partial), partial % lastingPartial == 0 ? 1 : 3))]);

        Assert.Equal([midi], Pitches(pluck));
    }

    [Fact]
    public void A_slurred_leap_of_an_octave_is_two_notes() =>
        Assert.Equal([55, 67], Pitches(TestTunes.Sing(time => time < 0.6 ? 55 : 67, 1.2)));

    [Theory]
    [InlineData(50, -25)]
    [InlineData(60, -25)]
    [InlineData(100, -32)]
    [InlineData(120, -30)]
    public void Mains_buzz_is_no_note(double hertz, double decibels)
    {
        float[] pause = Signals.Silence(0.6, Rate);
        float[] take = [.. pause, .. TestTunes.Detached(52, 55), .. pause, .. TestTunes.Detached(57, 55), .. pause];
        float[] buzz = Signals.Partials(hertz, (double)take.Length / Rate, Signals.Bright(8), Rate).Gain(decibels);

        Assert.Equal([52, 55, 57, 55], Pitches(Signals.Mix(take, buzz)));
    }

    [Fact]
    public void A_soft_bass_note_at_a_mains_frequency_is_kept() => Assert.Equal(
        [48, 43, 48],
        Pitches([.. TestTunes.Detached(48), .. TestTunes.Detached(43.35).Gain(-12), .. TestTunes.Detached(48)]));

    [Theory]
    [InlineData(1.5, 1)]
    [InlineData(2.5, 2)]
    public void A_hall_repeats_no_note(double decaySeconds, int seed)
    {
        int[] hymn = [60, 64, 67, 65, 62, 60];
        float[] dry = [.. hymn.SelectMany(midi => (float[])
            [.. TestTunes.Sing(time => midi + (0.2 * double.SinPi(11 * time)), 0.53), .. Signals.Silence(0.07, Rate)])];

        Assert.Equal(hymn, Pitches(InHall(dry, decaySeconds, seed)));
    }

    [Fact]
    public void The_repeats_of_an_echo_are_no_notes()
    {
        float[] call = TestTunes.Detached(67);

        Assert.Equal([64, 67], Pitches([.. TestTunes.Detached(64), .. call, .. call.Gain(-12), .. call.Gain(-24)]));
    }

    [Fact]
    public void A_note_that_is_repeated_softly_is_no_echo() =>
        Assert.Equal([67, 67, 65, 64], Pitches([.. TestTunes.Detached(67), .. TestTunes.Detached(67, 65, 64).Gain(-12)]));

    [Fact]
    public void A_steady_note_is_surer_than_one_that_wanders()
    {
        Assert.InRange(Assert.Single(Transcribe(TestTunes.Detached(64))).Confidence, 0.85, 1);
        Assert.All(Transcribe(TestTunes.Sing(time => 60 + (20 * time), 0.3)), note => Assert.InRange(note.Confidence, 0, 0.6));
    }

    [Fact]
    public void A_whole_analysis_reaches_as_high_as_the_notes_alone()
    {
        int[] tune = [91, 98, 100, 98, 96, 95, 91];
        float[] whistle = [.. tune.SelectMany(midi => (float[])
            [.. Signals.Sine(new Pitch(midi).ToHertz(), 0.4, Rate), .. Signals.Silence(0.1, Rate)])];

        Assert.Equal(tune, Song.Analyze(whistle.AsAudio(Rate)).Notes.Notes.Select(note => note.Pitch.NearestMidi));
    }

    private static float[] Fade(float[] sound, double perSecond) =>
        [.. sound.Select((sample, index) => sample * (float)Math.Exp(-perSecond * index / Rate))];

    /// <summary>Adds sparse reflections that together are as loud as the sound itself.</summary>
    private static float[] InHall(float[] dry, double decaySeconds, int seed)
    {
        const int Reflections = 600;
        var random = new Random(seed);
        float[] wet = [.. dry, .. Signals.Silence(decaySeconds, Rate)];
        for (int reflection = 0; reflection < Reflections; reflection++)
        {
            double share = 0.01 + (0.98 * random.NextDouble());
            float gain = (float)(((2 * random.Next(2)) - 1) * Math.Pow(1e-3, share) * Math.Sqrt(14.0 / Reflections));
            Span<float> late = wet.AsSpan((int)(share * decaySeconds * Rate), dry.Length);
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(dry, gain, late, late);
        }

        return wet;
    }

    private static IReadOnlyList<Note> Transcribe(float[] audio, NoteSource source = NoteSource.Auto) =>
        Notes.Transcribe(audio.AsAudio(Rate), new NoteOptions { Source = source, MaxThreads = 1 }).Notes;

    private static IEnumerable<int> Pitches(float[] audio) => Transcribe(audio).Select(note => note.Pitch.NearestMidi);
}
