using Solfa.Formats;

namespace Solfa.Tests;

public sealed class FailureCauseTests
{
    [Theory]
    [InlineData("", FailureCause.Empty, null)]
    [InlineData("Not a recording at all.", FailureCause.WrongFormat, null)]
    [InlineData("RIFF1234WAVEfmt ", FailureCause.Damaged, "WAV")]
    public void Content_that_is_refused_has_its_cause(string content, FailureCause cause, string? format)
    {
        var stream = new MemoryStream(System.Text.Encoding.ASCII.GetBytes(content));

        var error = Assert.Throws<SolfaException>(() => AudioFile.Open(stream));

        Assert.Equal((cause, format), (error.Cause, error.Format));
    }

    [Fact]
    public void A_missing_file_is_named()
    {
        var error = Assert.Throws<SolfaException>(() => AudioFile.Open("no such file.wav"));

        Assert.Equal((FailureCause.NotFound, "no such file.wav"), (error.Cause, error.Path));
    }

    [Fact]
    public void A_limit_is_given_with_what_was_found_and_outlives_a_wrapping()
    {
        var error = Assert.Throws<SolfaException>(() => AudioSource.FromSamples(new float[65], 8000, channels: 65));

        var wrapped = new SolfaException($"take.wav: {error.Message}", error);

        Assert.Equal((FailureCause.OverLimit, new PassedLimit(64, LimitUnit.Channels, 65)), (wrapped.Cause, wrapped.Limit));
    }
}
