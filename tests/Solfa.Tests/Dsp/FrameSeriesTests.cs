namespace Solfa.Tests;

public class FrameSeriesTests
{
    [Theory]
    [InlineData(3, 1)]
    [InlineData(216, 1e-9f)]
    [InlineData(216, 1e6f)]
    public void Values_come_back_to_a_small_share_of_their_frames_largest(int width, float largest)
    {
        var random = new Random(1);
        float[][] frames = [.. Enumerable.Range(0, 150)
            .Select(_ => Enumerable.Range(0, width).Select(_ => largest * MathF.Pow(random.NextSingle(), 4)).ToArray())];
        var series = new FrameSeries(width);
        Array.ForEach(frames, frame => series.Add(frame));

        var read = new float[width];
        foreach ((int index, float[] frame) in frames.Index())
        {
            series.Read(index, read);
            Assert.Equal(frame, read, (given, kept) => Math.Abs(given - kept) <= 0.005 * frame.Max());
            Assert.Equal(read[^1], series[index, width - 1], 1e-6 * largest);
        }
    }

    [Fact]
    public void A_mean_weighs_each_frame_by_its_time_and_silence_stays_silent()
    {
        var series = new FrameSeries(width: 2, hopSeconds: 0.5);
        series.Add([4, 0]);
        series.Add([0, 0]);
        var mean = new float[2];

        series.Mean(0, 1, mean);

        Assert.Equal(1, mean[0], 1e-5);
        Assert.Equal(0, mean[1]);
    }
}
