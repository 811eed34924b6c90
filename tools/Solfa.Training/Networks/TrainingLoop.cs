using Solfa.Formats;

namespace Solfa.Training;

/// <summary>Trains a network in steps, with a log, and with a checkpoint from which an interrupted run goes on.</summary>
internal sealed record TrainingLoop(int Steps, int ExamplesPerStep, float PeakLearningRate)
{
    private const int Reports = 20;
    private const string CheckpointKind = "checkpoint";

    public bool UseMuon { get; init; } = true;

    public float WeightDecay { get; init; } = 0.02f;

    /// <summary>Where the weights are kept as training goes. A file that is already there is resumed.</summary>
    public string? CheckpointPath { get; init; }

    /// <summary>Measures the network on held-out data, for the log.</summary>
    public Func<string>? Validate { get; init; }

    /// <param name="gradients">The network, whose weights are already initialised.</param>
    /// <param name="seed">With the step's number, seeds the examples of each step.</param>
    /// <param name="example">Fills the input, runs forward, writes the output's gradients and gives the loss.</param>
    public void Run(Backpropagation gradients, int seed, Func<Random, float> example)
    {
        var optimizer = new Optimizer(gradients, UseMuon, WeightDecay);
        var losses = new List<float>();
        Network network = gradients.Network;
        Console.WriteLine($"{network.WeightCount} weights, {network.MultiplyAddsPerColumn} multiply-adds a column");
        for (int step = Resume(network) + 1; step <= Steps; step++)
        {
            var random = new Random(unchecked((seed * 1_000_003) + (step * 7919)));
            for (int index = 0; index < ExamplesPerStep; index++)
            {
                losses.Add(example(random));
                gradients.Backward();
            }

            optimizer.Step(LearningRate(step));
            if (step == Steps || step % Math.Max(1, Steps / Reports) == 0)
            {
                double cpuSeconds = Environment.CpuUsage.TotalTime.TotalSeconds;
                Console.WriteLine($"step {step}  loss {losses.Average():F4}  cpu {cpuSeconds:F0} s  {Validate?.Invoke()}");
                losses.Clear();
                SaveCheckpoint(network, step);
            }
        }
    }

    /// <summary>A short warm-up, a plateau, and a straight fall to nothing over the last 60%.</summary>
    private float LearningRate(int step) =>
        PeakLearningRate * Math.Min(1, Math.Min(step / (0.02f * Steps), (Steps + 1 - step) / (0.6f * Steps)));

    private int Resume(Network network)
    {
        if (!File.Exists(CheckpointPath))
        {
            return 0;
        }

        using FileStream stream = File.OpenRead(CheckpointPath);
        ModelFile checkpoint = ModelFile.Read(stream);
        network.Load(checkpoint);
        return (int)checkpoint.Numbers("step", 1)[0];
    }

    private void SaveCheckpoint(Network network, int step)
    {
        if (CheckpointPath is not null)
        {
            var checkpoint = new ModelFile(CheckpointKind);
            network.Save(checkpoint, Precision.Single);
            checkpoint.Add("step", [step]);
            AtomicFile.Write(CheckpointPath, checkpoint.Write);
        }
    }
}
