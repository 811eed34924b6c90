namespace Solfa;

/// <summary>
/// What charts of real songs say of a run of beats: its chords, keys and bars, decided together. Its columns are beats, and it
/// treats all twelve roots alike.
/// </summary>
internal sealed class ProgressionNetwork
{
    public const string ModelName = "progressions";

    private const int Channels = 32;

    private static readonly Lazy<Ensemble<ProgressionNetwork>> Trained = new(() => Read(ModelFile.Bundled(ModelName)));

    public ProgressionNetwork()
    {
        int[] allRoots = [.. Enumerable.Range(0, 12)];
        Layer chords = new Convolution(Input, Channels, Tap.Grid(allRoots, [0])) { WrapsRows = true };
        chords = AcrossBeats(AcrossBeats(AcrossRoots(AcrossBeats(chords, 1), allRoots), 2), 4);
        Layer phrases = AcrossBeats(AcrossBeats(AcrossRoots(chords, allRoots), 8), 16);
        Layer trunk = AcrossBeats(AcrossRoots(phrases, [0, 2, 3, 5, 7, 9, 10]), 1);
        Chords = Output(trunk, ChordNetwork.OutputChannels);
        Keys = Output(trunk, 2);

        Layer bars = new MaxOverRows(trunk);
        foreach (int step in (int[])[1, 2, 3, 4, 8, 12])
        {
            bars = AcrossBeats(bars, step);
        }

        Bars = Output(bars, 1);
        Whole = new Network(Chords, Keys, Bars);
    }

    public static Ensemble<ProgressionNetwork> Bundled => Trained.Value;

    public static InputLayer Input { get; } = new(12, ProgressionFeatures.Channels);

    /// <summary>Laid out as the outputs of <see cref="ChordNetwork"/> are.</summary>
    public Layer Chords { get; }

    /// <summary>A row for each tonic, and a channel for each <see cref="KeyMode"/>.</summary>
    public Layer Keys { get; }

    /// <summary>One value: the log odds of a downbeat.</summary>
    public Layer Bars { get; }

    public Network Whole { get; }

    public static Ensemble<ProgressionNetwork> Read(ModelFile model) =>
        Ensemble.Read(model, () => new ProgressionNetwork(), network => network.Whole);

    private static Convolution AcrossBeats(Layer source, int step) =>
        new(source, Channels, Tap.Grid([0], [-step, 0, step]), [source]);

    private static Convolution AcrossRoots(Layer source, int[] semitones) =>
        new(source, Channels, Tap.Grid(semitones, [0]), [source]) { WrapsRows = true };

    private static Convolution Output(Layer source, int channels) => new(source, channels, Tap.Point) { IsLinear = true };
}
