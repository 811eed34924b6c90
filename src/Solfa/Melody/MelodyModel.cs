namespace Solfa;

/// <summary>The default melody method: a small network that shares its weights across pitch. See docs/models/melody.md.</summary>
internal static class MelodyModel
{
    private const int Channels = 32;

    private static readonly Lazy<SalienceModel> Trained = new(() => Create().WithBundledWeights());

    public static Smoothing Smoothing { get; } = new(GlideCost: 0.4f, LeapCost: 4, LagFrames: 50);

    public static PitchTrackAnalyzer CreateAnalyzer(int maxThreads, bool useViterbi = true) =>
        new(onFrame => new SalienceTracker(Trained.Value, useViterbi ? Smoothing : Smoothing.None, maxThreads, onFrame));

    /// <summary>The network, without weights.</summary>
    public static SalienceModel Create()
    {
        var c2ToC7 = new PitchGrid(36, 96);
        var layout = new PitchCueLayout(HopSamples: 320, LookAheadSamples: 1024, HasUnresolvedBand: true);
        return new SalienceModel("melody", layout, c2ToC7, cues =>
        {
            // Half, one and a half and two and a half times the frequency, and the harmonics from 1 to 10.
            int[] semitones = [-12, 7, 16, 0, 12, 19, 24, 28, 31, 34, 36, 38, 40];
            Layer notes = SalienceModel.ReadIntervals(cues, c2ToC7, Channels, semitones);
            notes = SalienceModel.Residual(notes, Tap.Grid([-1, 0, 1], [-1, 0, 1]));
            notes = SalienceModel.Residual(notes, [.. Tap.Grid([-1, 1], [-2, 2]), .. Tap.Grid([0], [-3, 0, 3])]);

            // Every note learns what its strongest rivals are doing, and what sounds an octave away.
            Layer rivals = new Convolution(new MaxOverRows(notes), Channels, Tap.Grid([0], [-2, 0, 2]));
            rivals = new Convolution(rivals, Channels, Tap.Grid([0], [-6, 0, 6])) { IsLinear = true };
            Tap[] cross = [.. Tap.Grid([-12, -2, 2, 12], [0]), .. Tap.Grid([0], [-6, 0, 6])];
            notes = new Convolution(notes, Channels, cross, [notes, rivals]);
            notes = SalienceModel.Residual(notes, Tap.Grid([0], [-10, -1, 0, 1, 10]));

            Layer frames = new Convolution(new MaxOverRows(notes), Channels, Tap.Grid([0], [-2, -1, 0, 1, 2]));
            return (notes, SalienceModel.Residual(frames, Tap.Grid([0], [-8, -4, 0, 4, 8])));
        });
    }
}
