using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Trains note networks on runs of labelled frames.</summary>
internal sealed class NoteTrainer(TrainingContext context)
{
    /// <summary>The values of one labelled frame.</summary>
    public const int Stride = NoteCues.Size + NoteModel.Outputs;

    private const int Steps = 2000;
    private const int Columns = 192;
    private const int EdgeFrames = 16;
    private const float OnsetWeight = 2;
    private const double CueNoise = 0.06;

    private readonly float[] _noise =
        [.. Enumerable.Repeat(new Random(context.Seed), 1 << 16).Select(random => (float)(CueNoise * random.Gaussian()))];

    /// <summary>
    /// A first network learns from the labelled takes and labels the karaoke singers. The final ones learn from both.
    /// </summary>
    public ModelFile Train(NoteData data)
    {
        float[] sightSinging = data.SightSinging(), edited = data.EditedSinging();
        float[][] labeled =
            [sightSinging, sightSinging, sightSinging, edited, edited, data.SyntheticSinging(), data.Instruments()];
        float[] karaoke = data.Karaoke(() => Fit(new NoteModel(members: 1), labeled, context.Seed));
        var file = new ModelFile(NoteModel.Name);
        Fit(new NoteModel(), [.. labeled, karaoke], context.Seed + 1).Network.Save(file);
        return file;
    }

    private static float CrossEntropy(float target, float probability) =>
        -(target * MathF.Log(probability + 1e-7f)) - ((1 - target) * MathF.Log(1 - probability + 1e-7f));

    private NoteModel Fit(NoteModel model, float[][] sources, int seed)
    {
        Optimizer.Initialize(model.Network, new Random(seed));
        foreach ((int index, Convolution member) in model.Members.Index())
        {
            var gradients = new Backpropagation(new Network(member), Columns);
            new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep: 24, PeakLearningRate: 0.005f) { WeightDecay = 0.2f }
                .Run(gradients, seed + index, random => Learn(gradients, model.Cues, member, random.Pick(sources), random));
        }

        return model;
    }

    private float Learn(Backpropagation gradients, InputLayer input, Convolution output, float[] frames, Random random)
    {
        ReadOnlySpan<float> excerpt = frames.AsSpan(random.Next((frames.Length / Stride) - Columns) * Stride, Columns * Stride);
        Tensor cues = gradients.Workspace[input], logits = gradients.Workspace[output], errors = gradients.Gradient(output);
        for (int column = 0; column < Columns; column++)
        {
            cues.WriteColumn(column, excerpt.Slice(column * Stride, NoteCues.Size));
        }

        Blur(cues, random);
        gradients.Forward();
        float loss = 0;
        foreach ((int channel, float weight) in new[] { (NoteModel.OnsetChannel, OnsetWeight), (NoteModel.InsideChannel, 1) })
        {
            for (int column = EdgeFrames; column < Columns - EdgeFrames; column++)
            {
                float target = excerpt[(column * Stride) + NoteCues.Size + channel];
                float probability = LogOdds.ToProbability(logits[0, channel, column]);
                errors[0, channel, column] = weight * (probability - target) / Columns;
                loss += weight * CrossEntropy(target, probability);
            }
        }

        return loss / Columns;
    }

    /// <summary>
    /// Hides some bands, and scales and roughens the levels, so that a network cannot learn its few singers by heart.
    /// </summary>
    private void Blur(Tensor cues, Random random)
    {
        int hidden = random.Next(NoteCues.Bands / 3), firstHidden = random.Next(NoteCues.Bands - hidden + 1);
        double contrast = random.Uniform(0.8, 1.2), roughness = random.Uniform(0, 2);
        for (int cue = 0; cue < NoteCues.Levels; cue++)
        {
            Span<float> line = cues.Line(0, cue);
            float gain = cue >= firstHidden && cue < firstHidden + hidden ? 0 : (float)(contrast * random.Uniform(0.85, 1.15));
            TensorPrimitives.MultiplyAdd(
                _noise.AsSpan(random.Next(_noise.Length - Columns), Columns), (float)roughness, line, line);
            TensorPrimitives.Multiply(line, gain, line);
        }
    }
}
