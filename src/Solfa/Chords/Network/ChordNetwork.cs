namespace Solfa;

/// <summary>
/// The default chord model. Its first layers share their weights across pitch and tell notes from partials; the rest share them
/// across the twelve roots, so that what it learns of one chord it knows of all its transpositions. A trunk that sees only the
/// past feeds two outputs: one that answers at once, and one that also hears what follows.
/// </summary>
internal sealed class ChordNetwork
{
    public const string ModelName = "chords";

    /// <summary>
    /// An output has a row for each root. Its first channels are the qualities; then comes this, for "no chord".
    /// </summary>
    public const int NoChordChannel = (int)ChordQuality.Power + 1;

    /// <summary>The last channel, which says that the row's note is the bass.</summary>
    public const int BassChannel = NoChordChannel + 1;

    public const int OutputChannels = BassChannel + 1;
    public const int OutputSize = 12 * OutputChannels;

    private const int PitchChannels = 12;
    private const int RootChannels = 32;

    private static readonly Lazy<ChordNetwork> BundledNetwork = new(() =>
    {
        var network = new ChordNetwork();
        network.Whole.Load(ModelFile.Bundled(ModelName));
        return network;
    });

    public ChordNetwork()
    {
        // The offsets are the semitones from a note to its partials, and from a partial to the notes that could have made it.
        Layer partials =
            new Convolution(Input, PitchChannels, Tap.Grid([-24, -19, -12, -1, 0, 1, 12, 19, 24, 28], [0]), biasPerRow: true);
        Tap[] causes = [.. Tap.Grid([-28, -19, -12, 0, 12], [0]), .. Tap.Grid([0], [-1, -3])];
        Layer notes = new Convolution(partials, PitchChannels, causes, [partials]);
        Layer classes = new Convolution(notes, RootChannels, Tap.Grid([0, 12, 24, 36, 48, 60, 72], [0]), rows: 12);

        Layer harmony = AcrossRoots(AcrossTime(classes, -2, -1, 0), [.. Enumerable.Range(0, 12)]);
        Layer trunk = AcrossRoots(AcrossTime(AcrossTime(harmony, -6, -3, 0), -16, -8, 0), [.. Enumerable.Range(0, 12)]);
        Live = Output(AcrossTime(trunk, -2, -1, 0));

        Layer ahead = AcrossTime(AcrossTime(AcrossTime(trunk, 0, 2, 4), -3, 0, 6), -6, 0, 12);
        NonCausal = Output(AcrossRoots(ahead, [0, 3, 4, 5, 7, 8, 9]));
        Whole = new Network(Live, NonCausal);
    }

    public static ChordNetwork Bundled => BundledNetwork.Value;

    public InputLayer Input { get; } = new(PitchBands.Semitones, ChordFeatures.Channels);

    /// <summary>The output that needs no later frame.</summary>
    public Layer Live { get; }

    /// <summary>The output that looks almost two seconds ahead.</summary>
    public Layer NonCausal { get; }

    /// <summary>Every layer, for training and storing.</summary>
    public Network Whole { get; }

    private static Convolution AcrossTime(Layer source, params int[] frames) =>
        new(source, RootChannels, Tap.Grid([0], frames), [source]);

    private static Convolution AcrossRoots(Layer source, int[] semitones) =>
        new(source, RootChannels, Tap.Grid(semitones, [0]), [source]) { WrapsRows = true };

    private static Convolution Output(Layer source) => new(source, OutputChannels, Tap.Point) { IsLinear = true };
}
