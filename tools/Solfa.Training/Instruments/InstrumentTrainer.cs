using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Trains instrument networks. How often a label is drawn does not depend on how many clips it has.</summary>
internal sealed class InstrumentTrainer
{
    private const int Columns = 96, ExamplesPerStep = 32;
    private const int TransplantTries = 4, MaxMaskedValues = 14;
    private const float LearningRate = 0.004f, WeightDecay = 0.1f, Smoothing = 0.1f;

    private readonly InstrumentRegimen _regimen;
    private readonly InstrumentModel _model = new();
    private readonly Backpropagation _gradients;
    private readonly InstrumentExample[][] _byLabel;
    private readonly InstrumentExample[][] _performances;
    private readonly TimbreTransplant _transplant;
    private readonly float[] _weights = new float[Columns];
    private readonly float[] _values = new float[InstrumentFeatures.Size];

    private InstrumentTrainer(InstrumentExample[] examples, TimbreTransplant transplant, InstrumentRegimen regimen)
    {
        (_transplant, _regimen) = (transplant, regimen);
        _gradients = new Backpropagation(_model.Network, Columns);
        _byLabel = [.. examples.GroupBy(example => example.Label)
            .SelectMany(group => Enumerable.Repeat(group.ToArray(), regimen.Favored.Contains(group.Key) ? 2 : 1))];

        // The dizi's are the only real performances on a wind or bowed instrument.
        InstrumentExample[] dizi = [.. examples.Where(example => example.Label == "dizi")];
        _performances = [dizi, [.. examples.Where(example => InstrumentExample.IsSustained(example.Label))]];
    }

    /// <summary>Trains a network by each regimen, and puts them side by side.</summary>
    /// <param name="context">Gives the seed and the work folder.</param>
    /// <param name="name">Names the checkpoints.</param>
    /// <param name="sources">The sources to learn from.</param>
    public static InstrumentModel Train(TrainingContext context, string name, IEnumerable<string> sources)
    {
        InstrumentExample[] examples = [.. sources.SelectMany(new InstrumentData(context).Training)];
        var transplant = new TimbreTransplant(examples);
        var model = new InstrumentModel(InstrumentRegimen.All.Length)
        {
            SummaryScorer = SummaryRegression.Fit(examples, new Random(context.Seed)),
        };
        foreach ((int member, InstrumentRegimen regimen) in InstrumentRegimen.All.Index())
        {
            var trainer = new InstrumentTrainer(examples, transplant, regimen);
            Optimizer.Initialize(trainer._model.Network, new Random(context.Seed + member));
            var loop = new TrainingLoop(context.Steps ?? regimen.Steps, ExamplesPerStep, LearningRate)
            {
                WeightDecay = WeightDecay,
                CheckpointPath = context.WorkPath($"{name}-{member}.checkpoint"),
            };
            loop.Run(trainer._gradients, context.Seed + member, trainer.Learn);

            var weights = new ModelFile(name);
            trainer._model.Network.Save(weights);
            new Network(model.Outputs[member]).Load(weights);
        }

        return model;
    }

    /// <summary>
    /// Cross-entropy of the weighted mean of the frames' scores: for the instruments that it may be, and for being a solo.
    /// </summary>
    private float Learn(Random random)
    {
        InstrumentExample example = random.Pick(random.Pick(_byLabel));
        FillInput(Vary(example, random), random);
        _gradients.Forward();
        Tensor output = _gradients.Workspace[_model.Outputs[0]], gradient = _gradients.Gradient(_model.Outputs[0]);
        float[] scores =
            [.. Enumerable.Range(0, output.Channels)
                .Select(label => TensorPrimitives.Dot<float>(output.Line(0, label), _weights))];
        float[] probabilities = Softmax.Of(scores.AsSpan(0, InstrumentModel.NotSolo));
        float[] allowed = [.. Instruments.Labels.Zip(probabilities, (label, share) => example.MayBe(label) ? share + 1e-9f : 0)];
        float likelihood = allowed.Sum(), smoothing = allowed.Count(share => share > 0) == 1 ? Smoothing : 0;
        for (int label = 0; label < probabilities.Length; label++)
        {
            float target = ((1 - smoothing) * allowed[label] / likelihood) + (smoothing / probabilities.Length);
            TensorPrimitives.Multiply(_weights, probabilities[label] - target, gradient.Line(0, label));
        }

        float notSolo = LogOdds.ToProbability(scores[InstrumentModel.NotSolo]);
        float soloError = example.IsSolo is { } isSolo ? notSolo - (isSolo ? 0 : 1) : 0;
        TensorPrimitives.Multiply(_weights, soloError, gradient.Line(0, InstrumentModel.NotSolo));
        return -MathF.Log(likelihood);
    }

    /// <summary>A copy of the example's frames, or of another performance given its overtones, newly coloured.</summary>
    private HarmonicFrame[] Vary(InstrumentExample example, Random random)
    {
        bool isSustained = InstrumentExample.IsSustained(example.Label);
        bool isTransplanted = isSustained && random.Chance(_regimen.TransplantShare);
        HarmonicFrame[] frames = (isTransplanted ? Transplanted(example.Label, random) : null) ?? [.. example.Frames];
        if (isSustained && random.Chance(_regimen.SteadyShare))
        {
            FrameColoring.Steady(frames, (float)random.Uniform(0.4, 0.85));
        }

        var coloring = new FrameColoring(random, _regimen.ShiftSemitones);
        foreach (ref HarmonicFrame frame in frames.AsSpan())
        {
            coloring.Apply(ref frame);
        }

        return frames;
    }

    private HarmonicFrame[]? Transplanted(string instrument, Random random) => Enumerable.Range(0, TransplantTries)
        .Select(_ => random.Pick(random.Pick(_performances)).Frames.ToArray())
        .FirstOrDefault(frames => _transplant.TryApply(frames, instrument, random));

    private void FillInput(HarmonicFrame[] frames, Random random)
    {
        var features = new InstrumentFeatures(frames);
        int first = random.Chance(0.6) ? 0 : random.Next(Math.Max(0, frames.Length - (Columns / 2)));
        int masked = random.Chance(_regimen.MaskShare) ? random.Next(MaxMaskedValues + 1) : 0;
        int firstMasked = random.Next(_values.Length - masked + 1);
        Tensor input = _gradients.Workspace[_model.Input];
        input.All.Clear();
        Array.Clear(_weights);
        for (int column = 0; column < Math.Min(Columns, frames.Length - first); column++)
        {
            _weights[column] = features.Write(first + column, _values);
            Array.Clear(_values, firstMasked, masked);
            input.WriteColumn(column, _values);
        }

        TensorPrimitives.Divide(_weights, Math.Max(1e-6f, TensorPrimitives.Sum<float>(_weights)), _weights);
    }
}
