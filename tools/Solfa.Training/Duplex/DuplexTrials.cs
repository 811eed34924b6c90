using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// The publication's trials of the spectral branch, made as its trial of kernels was: without the dense layers, so that the
/// kernels feed the 83 classes directly. They are measured on the held-out singers.
/// </summary>
internal sealed class DuplexTrials() : Recipe(
    "duplex-trials", "Run the duplex paper's trials of kernels, their start, and noise.")
{
    private const int Steps = 200, BatchFrames = 96, Reports = 4, UsualKernels = 5;
    private const int EveryNthTrainingClip = 3, ScoredFrames = 64 * BatchFrames;
    private const float LearningRate = 0.003f;

    public override void Run(TrainingContext context)
    {
        var data = new DuplexData(context.Corpus);
        var random = new Random(context.Seed);
        Condition alone = Under(_ => null);
        foreach (int kernels in (int[])[1, 5, 10, 15])
        {
            Report($"voice alone, {kernels} kernels", alone, kernels, fromTemplate: false);
        }

        Report("voice alone, 1 kernel from the template", alone, kernels: 1, fromTemplate: true);
        Report("over its backing", Under(clip => clip.Backing.Samples), UsualKernels, fromTemplate: false);
        Report("over white noise", Under(clip => WhiteNoise(clip.Voice.Samples.Length)), UsualKernels, fromTemplate: false);
        Report("over coloured noise", Under(clip => Augment.Noise(clip.Voice.Samples.Length, random)), UsualKernels, false);

        float[] WhiteNoise(int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextSingle() - 0.5f)];

        Condition Under(Func<KaraokeClip, float[]?> background) => new(
            [.. data.Training.Where((_, index) => index % EveryNthTrainingClip == 0)
                .Select(clip => DuplexData.Over(clip, background(clip)))],
            [.. data.HeldOut.Select(clip => DuplexData.Over(clip, background(clip)))]);

        void Report(string name, Condition condition, int kernels, bool fromTemplate)
        {
            IEnumerable<double> accuracies =
                new Trial(condition, kernels).Run(fromTemplate, context.Steps ?? Steps, context.Seed);
            Console.WriteLine($"{name}, overall accuracy by quarter of the training: "
                + string.Join(", ", accuracies.Select(share => $"{share:P1}")));
        }
    }

    private sealed record Condition(DuplexClip[] Training, DuplexClip[] HeldOut);

    /// <summary>
    /// Rows are the spectrum's bins, the input's channels are the kernel's five frames, and columns are examples.
    /// </summary>
    private sealed class Trial
    {
        private readonly InputLayer _patch = new(DuplexFeatures.Bins, HarmonicKernel.Frames);
        private readonly DuplexNetwork _statistics = new(DuplexBranches.Spectral);
        private readonly float[] _scores = new float[DuplexStates.Count];
        private readonly Condition _condition;
        private readonly Convolution _kernels, _logits;
        private readonly Backpropagation _gradients;

        public Trial(Condition condition, int kernels)
        {
            _condition = condition;
            _kernels = new Convolution(
                _patch, kernels, Tap.Grid([.. Enumerable.Range(-HarmonicKernel.Bins / 2, HarmonicKernel.Bins)], [0]));
            _logits = new Convolution(
                _kernels, DuplexStates.Count, Tap.Grid([.. Enumerable.Range(0, DuplexFeatures.Bins)], [0]), rows: 1)
            {
                IsLinear = true,
            };
            _gradients = new Backpropagation(new Network(_logits), BatchFrames);
            DuplexRecipe.Standardize(_statistics, condition.Training);
        }

        public IEnumerable<double> Run(bool fromTemplate, int steps, int seed)
        {
            var random = new Random(seed);
            Optimizer.Initialize(_gradients.Network, random);
            if (fromTemplate)
            {
                Series.Transpose([.. HarmonicKernel.Template().Chunk(HarmonicKernel.Bins)])
                    .SelectMany(frames => frames).ToArray().CopyTo(_kernels.Weights);
            }

            var optimizer = new Optimizer(_gradients, useMuon: false, weightDecay: 0);
            for (int step = 1; step <= steps; step++)
            {
                foreach ((int column, Pitch? pitch) in Forward(_condition.Training, random).Index())
                {
                    _gradients.Workspace[_logits].ReadColumn(column, _scores);
                    float[] errors = Softmax.Of(_scores);
                    errors[DuplexStates.Of(pitch)] -= 1;
                    _gradients.Gradient(_logits).WriteColumn(column, errors);
                }

                _gradients.Backward();
                optimizer.Step(LearningRate * Math.Min(1, 2f * (steps + 1 - step) / steps));
                if (step % Math.Max(1, steps / Reports) == 0)
                {
                    yield return OverallAccuracy(new Random(seed));
                }
            }
        }

        private double OverallAccuracy(Random random) => Enumerable.Range(0, ScoredFrames / BatchFrames)
            .SelectMany(_ => Forward(_condition.HeldOut, random).Index())
            .Average(frame =>
            {
                _gradients.Workspace[_logits].ReadColumn(frame.Index, _scores);
                return DuplexTrainer.IsRight(TensorPrimitives.IndexOfMax(_scores), frame.Item) ? 1 : 0;
            });

        /// <summary>Runs a batch of random frames, and gives their pitches.</summary>
        private Pitch?[] Forward(DuplexClip[] clips, Random random)
        {
            var pitches = new Pitch?[BatchFrames];
            var patch = new float[_patch.Size];
            for (int column = 0; column < BatchFrames; column++)
            {
                DuplexClip clip = random.Pick(clips);
                int first = random.Next(clip.Pitches.Length - HarmonicKernel.Frames);
                pitches[column] = clip.Pitches[first + (HarmonicKernel.Frames / 2)];
                for (int index = 0; index < patch.Length; index++)
                {
                    (int bin, int frame) = Math.DivRem(index, HarmonicKernel.Frames);
                    float level = clip.Features[((first + frame) * DuplexFeatures.Size) + bin];
                    patch[index] = (level - _statistics.BinMeans[bin]) * _statistics.BinScales[bin];
                }

                _gradients.Workspace[_patch].WriteColumn(column, patch);
            }

            _gradients.Forward();
            return pitches;
        }
    }
}
