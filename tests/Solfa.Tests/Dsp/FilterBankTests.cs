namespace Solfa.Tests;

public class FilterBankTests
{
    [Fact]
    public void Rectangles_share_a_cut_bin_by_overlap()
    {
        float[] bands = new float[2];

        FilterBank.Rectangles([50, 125, 250], fftSize: 8, sampleRate: 800).Apply([1, 10, 100, 1000, 10_000], bands);

        Assert.Equal([7.5f, 102.5f], bands);
    }

    [Fact]
    public void No_mel_band_is_empty_however_narrow()
    {
        float[] bands = new float[128];

        FilterBank.Mel(128, 256, 22_050, 0, 8000).Apply([.. Enumerable.Repeat(1f, 129)], bands);

        Assert.All(bands, band => Assert.True(band > 0.5));
    }

    [Fact]
    public void Gain_changes_only_the_first_cepstral_coefficient()
    {
        var mfcc = new MelCepstrum(FilterBank.Mel(25, 512, 22_050, 0, 8000), 20);
        float[] power = [.. Enumerable.Range(1, 257).Select(bin => 1f / bin)], quiet = new float[20], loud = new float[20];

        mfcc.Compute(power, quiet);
        mfcc.Compute([.. power.Select(value => value * MathF.E)], loud);

        Assert.Equal(Math.Sqrt(25), loud[0] - quiet[0], 1e-3);
        Assert.All(loud.Zip(quiet).Skip(1), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }
}
