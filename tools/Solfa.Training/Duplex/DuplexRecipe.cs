using System.Numerics.Tensors;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>Trains each branch alone, then both together under the joining layer.</summary>
internal sealed class DuplexRecipe()
    : Recipe("duplex", "The published duplex melody network and its two branches. --steps counts epochs.")
{
    private const int SpectralEpochs = 6;
    private const int TemporalEpochs = 8;
    private const int FullBandEpochs = 10;
    private const int JointEpochs = 10;
    private const float BranchLearningRate = 0.001f;
    private const float JointLearningRate = 0.0007f;

    // The template's weights are all positive and sum to about 10, so inputs of unit deviation would swamp the next layer.
    private const float SpectrumDeviation = 0.25f;

    public override void Run(TrainingContext context)
    {
        var data = new DuplexData(context.Corpus);
        var random = new Random(context.Seed);
        DuplexNetwork Train(DuplexNetwork network, int epochs, float learningRate)
        {
            string checkpoint = context.WorkPath($"{network.ModelName}.checkpoint");
            if (!File.Exists(checkpoint))
            {
                var draws = new Random(context.Seed + (int)network.Branches);
                ModelFile trained = new DuplexTrainer(network).Train(data, context.Steps ?? epochs, learningRate, draws);
                AtomicFile.Write(checkpoint, trained.Write);
            }

            ModelFile model = ModelFile.Read(new MemoryStream(File.ReadAllBytes(checkpoint)));
            context.Save(model);
            return DuplexNetwork.From(network.Branches, model);
        }

        DuplexClip[] sample = [.. data.Remix(DuplexBranches.Spectral, random).Where((_, index) => index % 8 == 0)];
        DuplexNetwork spectral = Start(DuplexBranches.Spectral, data, sample, random);
        DuplexNetwork temporal = Start(DuplexBranches.Temporal, data, sample, random);
        DuplexNetwork duplex = Start(DuplexBranches.Both, data, sample, random);
        CopyWeights(Train(spectral, SpectralEpochs, BranchLearningRate).Spectral, duplex.Spectral);
        CopyWeights(Train(temporal, TemporalEpochs, BranchLearningRate).Temporal, duplex.Temporal);
        Train(duplex, JointEpochs, JointLearningRate);
        Train(Start(DuplexBranches.TemporalFullBand, data, sample, random), FullBandEpochs, BranchLearningRate);
    }

    private static DuplexNetwork Start(DuplexBranches branches, DuplexData data, DuplexClip[] sample, Random random)
    {
        var network = new DuplexNetwork(branches);
        Optimizer.Initialize(network.Network, random);
        HarmonicKernel.Template().CopyTo(network.Kernel.Weights);
        Standardize(network, sample);
        CountTransitions(data.StateSequences, network.Transitions);
        return network;
    }

    public static void Standardize(DuplexNetwork network, DuplexClip[] clips)
    {
        float[] spectra = [.. clips.SelectMany(clip => Enumerable.Range(0, clip.Pitches.Length / 16)
            .SelectMany(index => new ArraySegment<float>(clip.Features, 16 * index * DuplexFeatures.Size, DuplexFeatures.Bins)))];
        for (int bin = 0; bin < DuplexFeatures.Bins; bin++)
        {
            float[] values =
            [
                .. Enumerable.Range(0, spectra.Length / DuplexFeatures.Bins)
                    .Select(frame => spectra[(frame * DuplexFeatures.Bins) + bin]),
            ];
            network.BinMeans[bin] = TensorPrimitives.Average<float>(values);
            network.BinScales[bin] = SpectrumDeviation / TensorPrimitives.StdDev<float>(values);
        }
    }

    private static void CountTransitions(IEnumerable<int[]> sequences, float[] logProbabilities)
    {
        Array.Fill(logProbabilities, 1);
        foreach ((int from, int to) in sequences.SelectMany(states => states.Zip(states.Skip(1))))
        {
            logProbabilities[(from * DuplexStates.Count) + to]++;
        }

        for (int from = 0; from < DuplexStates.Count; from++)
        {
            Span<float> row = logProbabilities.AsSpan(from * DuplexStates.Count, DuplexStates.Count);
            TensorPrimitives.Divide(row, TensorPrimitives.Sum(row), row);
            TensorPrimitives.Log(row, row);
        }
    }

    private static void CopyWeights(Network source, Network target)
    {
        var weights = new ModelFile("branch");
        source.Save(weights);
        target.Load(weights);
    }
}
