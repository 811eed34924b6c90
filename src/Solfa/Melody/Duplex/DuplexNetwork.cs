using System.Collections.Concurrent;

namespace Solfa;

/// <summary>
/// The layers and weights of the published duplex network, or of one of its branches. Columns are separate frames.
/// </summary>
internal sealed class DuplexNetwork
{
    private const int Width = 512;

    private static readonly ConcurrentDictionary<DuplexBranches, Lazy<DuplexNetwork>> Loaded = [];

    public DuplexNetwork(DuplexBranches branches)
    {
        Branches = branches;

        // An addend passes through unweighted, so with a source that stays zero this layer only adds a bias and rectifies.
        Rectified = new Convolution(new InputLayer(1, 1), HarmonicKernel.PatchSize, Tap.Point, [Responses]);
        Convolution spectral = Dense(Dense(Rectified)), temporal = Dense(Dense(Autocorrelation));
        (Spectral, Temporal) = (new Network(Kernel, spectral), new Network(temporal));
        Convolution hidden = branches switch
        {
            DuplexBranches.Spectral => spectral,
            DuplexBranches.Temporal or DuplexBranches.TemporalFullBand => temporal,

            // A dense layer over two inputs side by side is the sum of one over each.
            _ => new Convolution(spectral, Width, Tap.Point, [new Convolution(temporal, Width, Tap.Point) { IsLinear = true }]),
        };
        Logits = new Convolution(hidden, DuplexStates.Count, Tap.Point) { IsLinear = true };
        Network = new Network(Kernel, Logits);
    }

    public DuplexBranches Branches { get; }

    public string ModelName => NameOf(Branches);

    public Network Network { get; }

    /// <summary>The hidden layers of the spectral branch.</summary>
    public Network Spectral { get; }

    /// <summary>The hidden layers of the temporal branch.</summary>
    public Network Temporal { get; }

    /// <summary>
    /// Holds the weights that <see cref="HarmonicKernel"/> applies, so that they are stored and trained with the rest.
    /// </summary>
    public Convolution Kernel { get; } = new(new InputLayer(1, HarmonicKernel.Frames * HarmonicKernel.Bins), 1, Tap.Point);

    public InputLayer Responses { get; } = new(1, HarmonicKernel.PatchSize);

    public Convolution Rectified { get; }

    public InputLayer Autocorrelation { get; } = new(1, FrameAutocorrelation.Lags);

    public Convolution Logits { get; }

    /// <summary>With <see cref="BinScales"/>, standardises the log spectrum.</summary>
    public float[] BinMeans { get; } = new float[DuplexFeatures.Bins];

    public float[] BinScales { get; } = new float[DuplexFeatures.Bins];

    /// <summary>Log probabilities, by the state moved from and then the state moved to.</summary>
    public float[] Transitions { get; } = new float[DuplexStates.Count * DuplexStates.Count];

    private (string Name, float[] Values)[] Statistics =>
        [("means", BinMeans), ("scales", BinScales), ("transitions", Transitions)];

    /// <summary>The built-in weights, which are read when first asked for.</summary>
    public static DuplexNetwork Bundled(DuplexBranches branches) =>
        Loaded.GetOrAdd(branches, new Lazy<DuplexNetwork>(() => From(branches, ModelFile.Bundled(NameOf(branches))))).Value;

    public static DuplexNetwork From(DuplexBranches branches, ModelFile model)
    {
        var network = new DuplexNetwork(branches);
        network.Network.Load(model);
        Array.ForEach(network.Statistics, entry => model.Numbers(entry.Name, entry.Values.Length).CopyTo(entry.Values));
        return network;
    }

    public ModelFile ToModel()
    {
        var model = new ModelFile(ModelName);
        Network.Save(model, Precision.Byte);
        Array.ForEach(Statistics, entry => model.Add(entry.Name, entry.Values, Precision.Half));
        return model;
    }

    private static string NameOf(DuplexBranches branches) => branches switch
    {
        DuplexBranches.Spectral => "duplex-spectral",
        DuplexBranches.Temporal => "duplex-temporal",
        DuplexBranches.TemporalFullBand => "duplex-temporal-full",
        _ => "duplex",
    };

    private static Convolution Dense(Layer source) => new(source, Width, Tap.Point);
}
