using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// Trains a duplex network or branch with cross-entropy and Adam, and keeps the epoch that does best on held-out singers.
/// </summary>
internal sealed class DuplexTrainer
{
    private const int BatchFrames = 384;
    private const int WarmUpSteps = 100;
    private const float WeightDecay = 0.05f;

    private readonly DuplexNetwork _network;
    private readonly Backpropagation _gradients;
    private readonly Optimizer _optimizer;
    private readonly DuplexBatch _batch;
    private readonly HarmonicKernel _kernel;
    private readonly float[] _scores = new float[DuplexStates.Count];
    private readonly float[] _responseGradients = new float[HarmonicKernel.PatchSize];

    public DuplexTrainer(DuplexNetwork network)
    {
        _network = network;
        _gradients = new Backpropagation(network.Network, BatchFrames);
        _optimizer = new Optimizer(_gradients, useMuon: false, WeightDecay);
        _batch = new DuplexBatch(network, _gradients.Workspace);
        _kernel = new HarmonicKernel(network);
    }

    /// <summary>Whether a state has the right voicing, and a pitch within 50 cents.</summary>
    public static bool IsRight(int state, Pitch? sung) => state == DuplexStates.Unvoiced
        ? sung is null
        : sung is { } pitch && Math.Abs(pitch.Midi - DuplexStates.PitchOf(state).Midi) < 0.5;

    public ModelFile Train(DuplexData data, int epochs, float peakLearningRate, Random random)
    {
        (double Accuracy, ModelFile Model) best = (0, _network.ToModel());
        DuplexClip[] validation = data.Validation(_network.Branches);
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            // An epoch's features take 700 MB, and would otherwise pile up.
            GC.Collect();
            Example[] examples = ExamplesOf(data.Remix(_network.Branches, random));
            random.Shuffle(examples);
            int steps = examples.Length / BatchFrames;
            double loss = 0;
            for (int step = 0; step < steps; step++)
            {
                float done = (epoch + ((float)step / steps)) / epochs, warmth = ((epoch * steps) + step + 1f) / WarmUpSteps;
                loss += Learn(examples.AsSpan(step * BatchFrames, BatchFrames)) / steps;
                _optimizer.Step(peakLearningRate * Math.Min(1, Math.Min(warmth, 1.5f * (1 - done))));
            }

            double accuracy = OverallAccuracy(validation);
            best = accuracy > best.Accuracy ? (accuracy, _network.ToModel()) : best;
            Console.WriteLine($"{_network.ModelName} epoch {epoch + 1}  loss {loss:F3}  held out {accuracy:P1}");
        }

        return best.Model;
    }

    private static Example[] ExamplesOf(IEnumerable<DuplexClip> clips) =>
        [.. clips.SelectMany(clip => Enumerable.Range(0, clip.Pitches.Length).Select(frame => new Example(clip, frame)))];

    /// <summary>Turns probabilities into the loss's gradient. A pitch is shared by the states on either side of it.</summary>
    private static double Differentiate(float[] probabilities, Pitch? sung)
    {
        double place = DuplexStates.PlaceOf(sung), loss = 0;
        for (int state = (int)place; state < place + 1; state++)
        {
            float share = (float)(1 - Math.Abs(place - state));
            loss -= share * Math.Log(probabilities[state] + 1e-12);
            probabilities[state] -= share;
        }

        return loss;
    }

    private void Forward(ReadOnlySpan<Example> examples)
    {
        for (int column = 0; column < examples.Length; column++)
        {
            _batch.Write(column, examples[column].Clip.Features, examples[column].Frame);
        }

        _gradients.Forward();
    }

    private double Learn(ReadOnlySpan<Example> examples)
    {
        Forward(examples);
        double loss = 0;
        for (int column = 0; column < examples.Length; column++)
        {
            _gradients.Workspace[_network.Logits].ReadColumn(column, _scores);
            TensorPrimitives.Subtract(_scores, TensorPrimitives.Max(_scores), _scores);
            TensorPrimitives.SoftMax(_scores, _scores);
            loss += Differentiate(_scores, examples[column].Pitch);
            _gradients.Gradient(_network.Logits).WriteColumn(column, _scores);
        }

        _gradients.Backward();
        for (int column = 0; _network.Branches.HasFlag(DuplexBranches.Spectral) && column < examples.Length; column++)
        {
            _gradients.Gradient(_network.Rectified).ReadColumn(column, _responseGradients);
            _kernel.LoadPatch(examples[column].Clip.Features, examples[column].Frame);
            _kernel.AddGradient(_responseGradients, _gradients.WeightGradients(_network.Kernel));
        }

        return loss / examples.Length;
    }

    private double OverallAccuracy(DuplexClip[] clips)
    {
        Example[] all = ExamplesOf(clips);
        int right = 0;
        foreach (Example[] examples in all.Chunk(BatchFrames))
        {
            Forward(examples);
            foreach ((int column, Example example) in examples.Index())
            {
                _gradients.Workspace[_network.Logits].ReadColumn(column, _scores);
                right += IsRight(TensorPrimitives.IndexOfMax(_scores), example.Pitch) ? 1 : 0;
            }
        }

        return (double)right / all.Length;
    }

    private readonly record struct Example(DuplexClip Clip, int Frame)
    {
        public Pitch? Pitch => Clip.Pitches[Frame];
    }
}
