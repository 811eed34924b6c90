using Solfa.Training;

namespace Solfa.Tests;

/// <summary>What several recipes share to render their examples.</summary>
public class RenderingTests
{
    private const int Rate = 16_000;

    [Theory]
    [InlineData(250, 1)]
    [InlineData(160, 0.5)]
    public void A_voice_is_sung_again_at_the_new_pitch(double hertz, double pace)
    {
        float[] voice = Signals.Partials(200, seconds: 0.5, Signals.Bright(), Rate);

        float[] sung = Psola.Resing(voice, _ => Rate / 200.0, _ => Rate / hertz, pace);

        PitchTrack track = Pipeline.Run(sung.AsAudio(Rate), PitchTracker.CreateAnalyzer());
        Assert.Equal(hertz, track.Frames[track.Frames.Count / 2].Hertz, tolerance: 3);
        Assert.InRange(sung.Rms() / voice.Rms(), 0.5, 2);
    }

    [Fact]
    public void The_compressor_raises_soft_singing_to_the_last_sample()
    {
        float[] sound = [.. Enumerable.Repeat(0.3f, Rate + 7)];

        StudioEffects.Compress(sound, Rate, threshold: 0.2, amount: 0.5);

        Assert.Equal(0.6, sound[^1], tolerance: 0.01);
    }

    [Fact]
    public void A_hymn_has_one_line_for_its_tune_and_three_voices_under_it()
    {
        Arrangement hymn = Arrangement.Hymn(seconds: 10, new Random(1));

        Assert.All(hymn.Tune.Zip(hymn.Tune.Skip(1)), pair => Assert.True(pair.First.EndSeconds <= pair.Second.StartSeconds));
        Assert.True(hymn.Others.Length > 2 * hymn.Tune.Length);
        Assert.True(hymn.Tune.Average(note => note.Key) > hymn.Others.Average(note => note.Key));
    }
}
