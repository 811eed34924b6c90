using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa.Training;

/// <summary>
/// AdamW, and optionally Muon for the weight matrices. Muon steps along the orthogonalised momentum, scaled to the size of an
/// Adam step; its cost grows with the cube of a layer's width, so it suits narrow networks only.
/// </summary>
internal sealed class Optimizer(Backpropagation gradients, bool useMuon, float weightDecay)
{
    private const float MomentumDecay = 0.9f;
    private const float VarianceDecay = 0.99f;
    private const int MinMuonWidth = 8;

    private readonly Dictionary<float[], Moments> _moments = [];
    private int _steps;

    /// <summary>Draws weights that keep the activations' scale, starting residual and output layers small.</summary>
    public static void Initialize(Network network, Random random)
    {
        foreach (Convolution layer in network.Convolutions)
        {
            double deviation = (layer.IsLinear || layer.Addends.Length > 0 ? 0.3 : 1) * Math.Sqrt(2.0 / layer.FanIn);
            foreach (ref float weight in layer.Weights.AsSpan())
            {
                weight = (float)(deviation * random.Gaussian());
            }
        }
    }

    /// <summary>Moves the weights against the mean gradient of the examples since the last step.</summary>
    public void Step(float learningRate)
    {
        _steps++;
        foreach (Convolution layer in gradients.Network.Convolutions)
        {
            TensorPrimitives.Multiply(layer.Weights, 1 - (learningRate * weightDecay), layer.Weights);
            if (useMuon && layer.Channels >= MinMuonWidth)
            {
                MuonStep(layer, gradients.WeightGradients(layer), learningRate);
            }
            else
            {
                AdamStep(layer.Weights, gradients.WeightGradients(layer), learningRate);
            }

            AdamStep(layer.Biases, gradients.BiasGradients(layer), learningRate);
        }

        gradients.Reset();
    }

    private void AdamStep(float[] values, float[] gradient, float learningRate)
    {
        (float[] momentum, float[] variance) = UpdateMomentum(gradient);
        TensorPrimitives.Multiply(gradient, gradient, gradient);
        TensorPrimitives.Multiply(variance, VarianceDecay, variance);
        TensorPrimitives.MultiplyAdd(gradient, 1 - VarianceDecay, variance, variance);
        TensorPrimitives.Add(variance, 1e-18f, variance);
        TensorPrimitives.Sqrt(variance, gradient);
        TensorPrimitives.Divide(momentum, gradient, gradient);
        float correction = MathF.Sqrt(1 - MathF.Pow(VarianceDecay, _steps)) / (1 - MathF.Pow(MomentumDecay, _steps));
        TensorPrimitives.MultiplyAdd(gradient, -learningRate * correction, values, values);
    }

    private void MuonStep(Convolution layer, float[] gradient, float learningRate)
    {
        (float[] momentum, float[] scratch) = UpdateMomentum(gradient);
        TensorPrimitives.MultiplyAdd(momentum, MomentumDecay / (1 - MomentumDecay), gradient, gradient);
        Orthogonalize(gradient, layer.Channels, scratch);
        float adamSized = 0.2f * MathF.Sqrt(Math.Max(layer.Channels, layer.FanIn));
        TensorPrimitives.MultiplyAdd(gradient, -learningRate * adamSized, layer.Weights, layer.Weights);
    }

    private Moments UpdateMomentum(float[] gradient)
    {
        Moments moments = CollectionsMarshal.GetValueRefOrAddDefault(_moments, gradient, out _)
            ??= new Moments(new float[gradient.Length], new float[gradient.Length]);
        TensorPrimitives.Divide(gradient, gradients.Examples, gradient);
        TensorPrimitives.Multiply(moments.First, MomentumDecay, moments.First);
        TensorPrimitives.MultiplyAdd(gradient, 1 - MomentumDecay, moments.First, moments.First);
        return moments;
    }

    /// <summary>
    /// Five Newton-Schulz rounds, X ← aX + (bG + cG²)X with G = XXᵀ, which take the singular values to about 1.
    /// </summary>
    private static void Orthogonalize(float[] matrix, int rows, float[] scratch)
    {
        const float A = 3.4445f, B = -4.7750f, C = 2.0315f;
        int columns = matrix.Length / rows;
        var gram = new float[rows * rows];
        TensorPrimitives.Divide(matrix, TensorPrimitives.Norm(matrix) + 1e-20f, matrix);
        for (int round = 0; round < 5; round++)
        {
            for (int first = 0; first < rows; first++)
            {
                for (int second = 0; second <= first; second++)
                {
                    gram[(first * rows) + second] = gram[(second * rows) + first] =
                        TensorPrimitives.Dot(Row(matrix, first, columns), Row(matrix, second, columns));
                }
            }

            TensorPrimitives.Multiply(matrix, A, scratch);
            for (int first = 0; first < rows; first++)
            {
                for (int second = 0; second < rows; second++)
                {
                    float squared = TensorPrimitives.Dot(Row(gram, first, rows), Row(gram, second, rows));
                    float factor = (B * gram[(first * rows) + second]) + (C * squared);
                    AddScaled(Row(matrix, second, columns), factor, Row(scratch, first, columns));
                }
            }

            scratch.CopyTo(matrix);
        }
    }

    private static void AddScaled(Span<float> source, float factor, Span<float> target) =>
        TensorPrimitives.MultiplyAdd(source, factor, target, target);

    private static Span<float> Row(float[] matrix, int row, int columns) => matrix.AsSpan(row * columns, columns);

    private sealed record Moments(float[] First, float[] Second);
}
