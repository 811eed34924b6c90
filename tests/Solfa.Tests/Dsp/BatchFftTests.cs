namespace Solfa.Tests;

public class BatchFftTests
{
    private const int Hop = 160;

    private readonly float[] _audio = Signals.WhiteNoise(1, rate: BatchFft.Size + ((BatchFft.Width - 1) * Hop));

    [Fact]
    public void Each_lane_holds_the_spectrum_of_its_frame_at_every_register_width()
    {
        AssertAgreesWithRealFft<PortableLanes>();
        AssertAgreesWithRealFft<WideLanes>();
    }

    [Fact]
    public void Silence_has_magnitudes_of_exactly_zero()
    {
        var magnitudes = new AlignedBuffer(BatchFft.Bins * BatchFft.Width);

        new BatchFft().Magnitudes<WideLanes>(magnitudes);

        Assert.All(magnitudes.Span.ToArray(), magnitude => Assert.Equal(0, magnitude));
    }

    private void AssertAgreesWithRealFft<T>()
        where T : struct, ILanes<T>
    {
        const int Start = 100;
        float[] window = Windows.Hann(900);
        var (batch, fft, single) = (new FrameBatch(Hop), new BatchFft(), new RealFft(BatchFft.Size));
        AlignedBuffer magnitudes = new(BatchFft.Bins * BatchFft.Width), realParts = new(magnitudes.Length);

        batch.Fill(_audio);
        batch.Taper<T>(Start, window, fft.Signals);
        fft.Magnitudes<T>(magnitudes);
        batch.Taper<T>(Start, window, fft.Signals);
        fft.RealParts<T>(realParts);

        foreach (int frame in new[] { 0, 7, BatchFft.Width - 1 })
        {
            single.Forward([.. window.Select((weight, sample) => weight * _audio[(frame * Hop) + Start + sample])]);
            for (int bin = 0; bin < BatchFft.Bins; bin++)
            {
                int place = (bin * BatchFft.Width) + frame;
                Assert.Equal(single.Real[bin], realParts.Span[place], 1e-4);
                float magnitude = float.Hypot(single.Real[bin], single.Imaginary[bin]);
                Assert.Equal(magnitude, magnitudes.Span[place], 1e-4 * Math.Max(1, magnitude));
            }
        }
    }
}
