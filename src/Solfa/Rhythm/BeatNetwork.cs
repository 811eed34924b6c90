namespace Solfa;

/// <summary>The beat model: dilated convolutions in time, which hear five seconds to either side of a frame.</summary>
internal sealed class BeatNetwork
{
    public const string ModelName = "beats";

    /// <summary>The output channel with the log odds that a frame is a beat.</summary>
    public const int BeatChannel = 0;

    /// <summary>The output channel with the log odds that a beat there would be the first of its bar.</summary>
    public const int DownbeatChannel = 1;

    /// <summary>The first of the channels that say which tempo a listener would tap there, from the slowest.</summary>
    public const int FirstTempoChannel = 2;

    public const int TempoBins = 16;

    private const double SlowestPeriodSeconds = 1.25;
    private const double OctavesPerTempoBin = 0.15;
    private const int Channels = 32;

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

        Output = new Convolution(layer, FirstTempoChannel + TempoBins, Tap.Point) { IsLinear = true };
        Whole = new Network(Output);
    }

    public static BeatNetwork Bundled => BundledNetwork.Value;

    public InputLayer Input { get; } = new(1, BeatFeatures.Size);

    public Layer Output { get; }

    public Network Whole { get; }

    /// <summary>Where a beat's period lies among the tempo bins.</summary>
    public static double TempoBin(double periodSeconds) =>
        Math.Clamp(Math.Log2(SlowestPeriodSeconds / periodSeconds) / OctavesPerTempoBin, 0, TempoBins - 1);

    /// <summary>Writes the probability of each tempo bin in a column of the output.</summary>
    public static void ReadTempo(Tensor output, int column, Span<float> probabilities)
    {
        for (int bin = 0; bin < TempoBins; bin++)
        {
            probabilities[bin] = output[0, FirstTempoChannel + bin, column];
        }

        LogOdds.Normalize(probabilities);
        foreach (ref float value in probabilities)
        {
            value = MathF.Exp(Math.Max(value, -30));
        }
    }
}
