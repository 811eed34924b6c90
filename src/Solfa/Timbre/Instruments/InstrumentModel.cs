using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// The default instrument method: a network that scores each frame from the second round it, and averages the scores. See
/// docs/models/instrument.md. Threads may share it.
/// </summary>
internal sealed class InstrumentModel
{
    public const string Kind = "instrument";

    private const int FrameChannels = 96, Channels = 64;

    private static readonly Lazy<InstrumentModel> Trained = new(() => Load(ModelFile.Bundled(Kind)));

    /// <summary>The network, without weights.</summary>
    public InstrumentModel()
    {
        var frames = new Convolution(Input, FrameChannels, Tap.Point);
        var hidden = new Convolution(frames, Channels, Tap.Grid([0], [-1, 0, 1]));
        foreach (int reach in (int[])[2, 4, 9, 18])
        {
            hidden = new Convolution(hidden, Channels, Tap.Grid([0], [-reach, 0, reach]), [hidden]);
        }

        Output = new Convolution(hidden, NotSolo + 1, Tap.Point) { IsLinear = true };
        Network = new Network(Output);
    }

    public static InstrumentModel Bundled => Trained.Value;

    /// <summary>The class after the instruments: several at once, or noise.</summary>
    public static int NotSolo => Instruments.Labels.Count;

    public InputLayer Input { get; } = new(1, InstrumentFeatures.Size);

    public Layer Output { get; }

    public Network Network { get; }

    /// <summary>Divides the scores, so that the probabilities hold for studios that the model never heard.</summary>
    public float Temperature { get; set; } = 1;

    public ModelFile Save()
    {
        var file = new ModelFile(Kind);
        Network.Save(file);
        file.Add("temperature", [Temperature]);
        return file;
    }

    public InstrumentGuess Guess(HarmonicFrame[] frames)
    {
        if (frames.Length == 0)
        {
            return InstrumentGuess.Nothing;
        }

        float[] scores = Score(frames);
        var classification = new Classification(Instruments.Labels, Softmax.Of(scores.AsSpan(0, NotSolo), Temperature));
        return new InstrumentGuess(classification, isSolo: TensorPrimitives.IndexOfMax<float>(scores) != NotSolo);
    }

    /// <summary>Each class's score, averaged over the frames by how much each counts.</summary>
    public float[] Score(HarmonicFrame[] frames)
    {
        var features = new InstrumentFeatures(frames);
        float[] input = new float[Input.Size], weights = new float[frames.Length];
        float[] values = new float[Output.Size], mean = new float[Output.Size];
        int done = 0;
        NetworkStream stream = null!;
        stream = new NetworkStream(Network, column =>
        {
            stream.Output(Output).ReadColumn(column, values);
            TensorPrimitives.MultiplyAdd(values, weights[done++], mean, mean);
        });
        for (int frame = 0; frame < features.Frames; frame++)
        {
            weights[frame] = features.Write(frame, input);
            stream.Write(input);
        }

        stream.Flush();
        TensorPrimitives.Divide(mean, TensorPrimitives.Sum<float>(weights), mean);
        return mean;
    }

    private static InstrumentModel Load(ModelFile file)
    {
        var model = new InstrumentModel { Temperature = file.Numbers("temperature", 1)[0] };
        model.Network.Load(file);
        return model;
    }
}
