namespace Solfa;

/// <summary>The beat model: dilated convolutions in time, which hear five seconds to either side of a frame.</summary>
internal sealed class BeatNetwork
{
    public const string ModelName = "beats";

    /// <summary>The output channel with the log odds that a frame is a beat.</summary>
    public const int BeatChannel = 0;

    /// <summary>The output channel with the log odds that a beat there would be the first of its bar.</summary>
    public const int DownbeatChannel = 1;

    private const int Channels = 24;

    private static readonly Lazy<BeatNetwork> BundledNetwork = new(() =>
    {
        var network = new BeatNetwork();
        network.Whole.Load(ModelFile.Bundled(ModelName));
        return network;
    });

    public BeatNetwork()
    {
        Layer layer = new Convolution(Input, Channels, Tap.Grid([0], [-1, 0, 1, 2]));

        // Steps that are not all powers of two reach every beat period by a short route.
        foreach (int step in (int[])[1, 2, 4, 7, 11, 17, 26, 40, 13, 5])
        {
            layer = new Convolution(layer, Channels, Tap.Grid([0], [-2 * step, -step, 0, step, 2 * step]), [layer]);
        }

        Output = new Convolution(layer, 2, Tap.Point) { IsLinear = true };
        Whole = new Network(Output);
    }

    public static BeatNetwork Bundled => BundledNetwork.Value;

    public InputLayer Input { get; } = new(1, BeatFeatures.Size);

    public Layer Output { get; }

    public Network Whole { get; }

    public static float Probability(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));
}
