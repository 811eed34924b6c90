namespace Solfa;

/// <summary>The default pitch method: a very small network that looks 52 ms ahead. See docs/models/README.md.</summary>
internal static class PitchModel
{
    private const int Channels = 8;
    private const int PooledChannels = 16;
    private const int VoicingChannels = 24;

    private static readonly Lazy<SalienceModel> Trained = new(() => Create().WithBundledWeights());

    public static SalienceModel Bundled => Trained.Value;

    public static Smoothing Smoothing { get; } = new(GlideCost: 0.3f, LeapCost: 6, LagFrames: 1);

    /// <summary>The network, without weights.</summary>
    public static SalienceModel Create()
    {
        var piano = new PitchGrid(21, 108);
        var layout = new PitchCueLayout(HopSamples: 160, LookAheadSamples: 512, HasUnresolvedBand: false);
        return new SalienceModel("pitch", layout, piano, cues =>
        {
            // A third and a half of the frequency, one and a half times it, and the harmonics from 1 to 10.
            int[] semitones = [-19, -12, 7, 0, 12, 19, 24, 28, 31, 34, 36, 38, 40];
            Layer notes = SalienceModel.ReadIntervals(cues, piano, Channels, semitones);
            notes = SalienceModel.Residual(notes, new(0, 0), new(0, -2), new(-1, -1), new(1, -1), new(-12, 0), new(12, 0));
            notes = SalienceModel.Residual(notes, new(0, 0), new(0, 1), new(0, -8));

            // The pitch needs all of these few channels, so the voicing draws its own features from them.
            Layer pooled = new MaxOverRows(new Convolution(notes, PooledChannels, Tap.Point));
            Layer frames = new Convolution(pooled, VoicingChannels, Tap.Grid([0], [-4, -2, -1, 0, 1]));
            return (notes, SalienceModel.Residual(frames, Tap.Grid([0], [-12, -6, 0])));
        });
    }
}
