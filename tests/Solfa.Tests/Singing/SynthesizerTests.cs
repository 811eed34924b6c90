namespace Solfa.Tests;

public sealed class SynthesizerTests
{
    private static readonly Score Waltz = ScoreShorthand.Abc("C | E G c | G3 |", header: "M:3/4\nQ:1/4=120");

    [Fact]
    public void A_sine_is_pure_as_long_as_asked_and_at_the_given_tuning()
    {
        var options = new SynthesizerOptions { Sound = ToneSound.Sine, A4Hertz = 432 };
        float[] samples = SamplesOf(Synthesizer.RenderChord([Pitch.Parse("A4")], 0.5, options));
        float[] expected = Signals.Sine(432, 0.5, amplitude: 0.6);
        Assert.Equal(expected.Length, samples.Length);
        Assert.All(samples.Zip(expected).Take(500..^500), pair => Assert.Equal(pair.Second, pair.First, 1e-5));
        Assert.Equal(0, samples[^1], 1e-4);
    }

    [Fact]
    public void A_piano_note_dies_away_and_grows_darker()
    {
        float[] samples = SamplesOf(Synthesizer.RenderChord([Pitch.Parse("C4")], 2));
        (float[] early, float[] late) = (samples[2000..8000], samples[66_000..72_000]);
        Assert.InRange(Decibels.FromAmplitude(early.Rms() / late.Rms()), 8, 25);
        Assert.True(Brightness(late) < 0.9 * Brightness(early));

        static double Brightness(float[] part) => part.Zip(part[1..], (one, next) => next - one).ToArray().Rms() / part.Rms();
    }

    [Theory]
    [InlineData(ToneSound.Piano)]
    [InlineData(ToneSound.Sine)]
    public void A_big_chord_is_loud_and_does_not_clip(ToneSound sound)
    {
        Pitch[] chord = [.. Enumerable.Range(0, 10).Select(index => new Pitch(36 + (5 * index)))];
        Assert.InRange(SamplesOf(Synthesizer.RenderChord(chord, 0.5, new() { Sound = sound })).Max(Math.Abs), 0.25, 0.9);
    }

    [Fact]
    public void The_count_in_leads_into_the_pickup_and_the_metronome_marks_each_bar()
    {
        var options = new SynthesizerOptions { Sound = ToneSound.None, IncludeMetronome = true, CountInBars = 1 };
        float[] samples = SamplesOf(Synthesizer.Render(Waltz, options));
        Assert.Equal(2.5, Synthesizer.CountInSeconds(Waltz, 1));
        float[][] beats = [.. samples.Chunk(Signals.Rate / 2)];
        Assert.Equal("X..X..X..X..", string.Concat(
            beats.Select(beat => beat.Max() > 0.9 * samples.Max() ? 'X' : beat.Max() > 0.1 ? '.' : ' ')));
        Assert.All(beats, beat => Assert.Equal(0, beat[2000..].Max()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(441)]
    public void The_size_of_a_read_changes_nothing(int size)
    {
        float[] whole = SamplesOf(Synthesizer.Render(Waltz.Excerpt(1, 2))), pieces = new float[whole.Length + size];
        using AudioSource audio = Synthesizer.Render(Waltz.Excerpt(1, 2));
        for (int done = 0, count; (count = audio.Read(pieces.AsSpan(done, size))) > 0;)
        {
            done += count;
        }

        Assert.True(whole.AsSpan().SequenceEqual(pieces.AsSpan(0, whole.Length)));
    }

    private static float[] SamplesOf(AudioSource audio)
    {
        var samples = new float[(int)Math.Round(audio.ExpectedSeconds!.Value * audio.SampleRate)];
        Assert.Equal(samples.Length, audio.Read(samples));
        return samples;
    }
}
