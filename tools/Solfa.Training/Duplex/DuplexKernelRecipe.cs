using System.Numerics.Tensors;
using Solfa.Formats;

namespace Solfa.Training;

internal sealed class DuplexKernelRecipe()
    : Recipe("duplex-kernel", "Draw the duplex network's kernel, before and after training, as duplex-kernel.png.")
{
    public override void Run(TrainingContext context)
    {
        float[] template = HarmonicKernel.Template(), learned = DuplexNetwork.Bundled(DuplexBranches.Both).Kernel.Weights;
        var figure = new Figure("The spectral branch's 5 x 160 kernel");
        var bins = new Axis("Harmonic (48 bins an octave)", -0.5, HarmonicKernel.Bins - 0.5)
        {
            Ticks = (_, _, _) => Enumerable.Range(1, HarmonicKernel.Harmonics)
                .Select(number => new Tick(HarmonicKernel.BinOf(number), $"{number}")),
        };
        Axis frames = Axis.Categories(["-2", "-1", "0", "+1", "+2"], "Frame");
        foreach ((string heading, float[] weights) in new[] { ("Starting template", template), ("Learned", learned) })
        {
            float largest = Math.Abs(TensorPrimitives.MaxMagnitude(weights));
            float[][] columns =
            [
                .. Enumerable.Range(0, HarmonicKernel.Bins)
                    .Select(bin => weights.Chunk(HarmonicKernel.Bins).Select(row => row[bin]).ToArray()),
            ];
            figure.AddPanel(bins, frames, heading, height: 100).HeatMap(columns, ColorRamp.Diverging, -largest, largest);
        }

        figure.AddPanel(bins, new Axis("Weight"), "The middle frame", height: 160)
            .Line(MiddleFrame(template), "Template", Color.Gray)
            .Line(MiddleFrame(learned), "Learned", Color.Accent);
        AtomicFile.Write(Path.Combine(context.OutputFolder, "duplex-kernel.png"), figure.WritePng);
    }

    private static IEnumerable<(double, double)> MiddleFrame(float[] weights) =>
        weights.Chunk(HarmonicKernel.Bins).ElementAt(HarmonicKernel.Frames / 2)
            .Select((weight, bin) => ((double)bin, (double)weight));
}
