using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// The default instrument method: networks that score each frame from the second round it, and a scorer of whole notes. Each
/// alone errs in its own way on an unheard studio. See docs/models/README.md. Threads may share it.
/// </summary>
internal sealed class InstrumentModel
{
    public const string Kind = "instrument";

    private const int FrameChannels = 128, Channels = 80;

    // Soloists with an accompaniment are learnt too, which draws small bands towards a solo. True solos lie far under this.
    private const float MaxSoloLogOdds = -1.5f;

    // Its scores are about probabilities, where the networks' are log odds.
    private const float SummaryWeight = 5;

    private static readonly Lazy<InstrumentModel> Trained = new(() => Load(ModelFile.Bundled(Kind)));

    /// <summary>So many networks side by side, without weights.</summary>
    public InstrumentModel(int members = 1)
    {
        Outputs = [.. Enumerable.Range(0, members).Select(_ => CreateMember())];
        Network = new Network(Outputs);
    }

    public static InstrumentModel Bundled => Trained.Value;

    /// <summary>
    /// The output after the instruments: the log odds that several play with none in front, or that it is noise.
    /// </summary>
    public static int NotSolo => Instruments.Labels.Count;

    public InputLayer Input { get; } = new(1, InstrumentFeatures.Size);

    public Layer[] Outputs { get; }

    public Network Network { get; }

    /// <summary>Scores an <see cref="InstrumentSummary"/> for each instrument; null in a network's training.</summary>
    public KernelScorer? SummaryScorer { get; init; }

    /// <summary>Divides the scores, so that the probabilities hold for studios that the model never heard.</summary>
    public float Temperature { get; set; } = 1;

    public static bool IsSolo(float[] scores) => scores[NotSolo] < MaxSoloLogOdds;

    public ModelFile Save()
    {
        var file = new ModelFile(Kind);
        Network.Save(file);
        SummaryScorer?.Save(file);
        file.Add("members", [Outputs.Length]);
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
        return new InstrumentGuess(classification, IsSolo(scores));
    }

    /// <summary>Each class's score, averaged over the frames by how much each counts.</summary>
    public float[] Score(HarmonicFrame[] frames)
    {
        var features = new InstrumentFeatures(frames);
        float[] input = new float[Input.Size], weights = new float[frames.Length];
        float[] values = new float[NotSolo + 1], mean = new float[NotSolo + 1];
        int done = 0;
        NetworkStream stream = null!;
        stream = new NetworkStream(Network, column =>
        {
            foreach (Layer output in Outputs)
            {
                stream.Output(output).ReadColumn(column, values);
                TensorPrimitives.MultiplyAdd(values, weights[done] / Outputs.Length, mean, mean);
            }

            done++;
        });
        for (int frame = 0; frame < features.Frames; frame++)
        {
            weights[frame] = features.Write(frame, input);
            stream.Write(input);
        }

        stream.Flush();
        TensorPrimitives.Divide(mean, TensorPrimitives.Sum<float>(weights), mean);
        AddSummaries(features, mean.AsSpan(0, NotSolo));
        return mean;
    }

    private static InstrumentModel Load(ModelFile file)
    {
        var model = new InstrumentModel((int)file.Numbers("members", 1)[0])
        {
            SummaryScorer = KernelScorer.Read(file, InstrumentSummary.Size, axes: InstrumentSummary.Size, classes: NotSolo),
            Temperature = file.Numbers("temperature", 1)[0],
        };
        model.Network.Load(file);
        return model;
    }

    private void AddSummaries(InstrumentFeatures features, Span<float> scores)
    {
        if (SummaryScorer is not null)
        {
            var mean = new VectorMean();
            foreach (InstrumentSummary summary in InstrumentSummary.Of(features))
            {
                mean.Add(SummaryScorer.Score(summary.Values), summary.Weight);
            }

            Simd.AddScaled(scores, mean.Value, SummaryWeight);
        }
    }

    private Convolution CreateMember()
    {
        var frames = new Convolution(Input, FrameChannels, Tap.Point);
        var hidden = new Convolution(frames, Channels, Tap.Grid([0], [-1, 0, 1]));
        foreach (int reach in (int[])[2, 4, 9, 18])
        {
            hidden = new Convolution(hidden, Channels, Tap.Grid([0], [-reach, 0, reach]), [hidden]);
        }

        return new Convolution(hidden, NotSolo + 1, Tap.Point) { IsLinear = true };
    }
}
