namespace Solfa.Tests;

public sealed class PitchTrackTextTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_tune_gets_its_range_and_a_sketch_with_gaps_for_its_rests()
    {
        float[] low = Signals.Sine(220, 0.4), high = Signals.Sine(440, 0.6);

        string answer = AnswerTo([.. low, .. new float[low.Length], .. high]);

        Assert.StartsWith("Range    A3 to A4, centred on A4", answer, StringComparison.Ordinal);
        Assert.Matches("Contour  ▁+ +█+", answer);
    }

    [Fact]
    public void Silence_is_said_to_have_no_pitch() =>
        Assert.Equal("No pitch was heard in 0.5 s of audio.", AnswerTo(new float[Signals.Sine(440, 0.5).Length]).Trim());

    private string AnswerTo(float[] samples) => CliRun.Of("pitch", _folder.WriteWav("take.wav", samples)).Out;
}
