using System.Numerics.Tensors;
using NumFlat;

namespace Solfa;

/// <summary>
/// Trains a <see cref="Perceptron"/> on squared error. Each epoch solves (JᵀJ + μI)Δw = Jᵀe: with a small damping μ that is a
/// Gauss-Newton step, and with a large one a short step down the gradient.
/// </summary>
/// <param name="perceptron">The network, whose weights are changed in place.</param>
/// <param name="inputs">The inputs of every example, in a row.</param>
/// <param name="targets">The wanted outputs of every example, in a row.</param>
internal sealed class LevenbergMarquardt(Perceptron perceptron, float[] inputs, float[] targets)
{
    private const double FirstDamping = 0.01;
    private const double DampingFactor = 10;
    private const double MaxDamping = 1e10;

    // So many examples' activations stay in the processor's cache while they are multiplied by each other.
    private const int BlockExamples = 512;

    private readonly int _size = perceptron.Weights.Length;
    private readonly float[] _activations = new float[perceptron.Units];

    private int Examples => inputs.Length / perceptron.Inputs;

    /// <summary>Steps until the mean squared error meets the goal or stops falling, and gives it after each epoch.</summary>
    public List<double> Train(double errorGoal, int maxEpochs, CancellationToken cancellationToken = default)
    {
        List<double> errors = [];
        (double error, double damping) = (MeanSquaredError(), FirstDamping);
        while (error > errorGoal && errors.Count < maxEpochs && damping < MaxDamping)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (Mat<double> curvature, Vec<double> descent) = NormalEquations();
            float[] start = [.. perceptron.Weights];
            for (; damping < MaxDamping; damping *= DampingFactor)
            {
                if (TryStep(curvature, descent, damping) && MeanSquaredError() is var lower && lower < error)
                {
                    (error, damping) = (lower, damping / DampingFactor);
                    break;
                }

                start.CopyTo(perceptron.Weights);
            }

            errors.Add(error);
        }

        return errors;
    }

    private bool TryStep(Mat<double> curvature, Vec<double> descent, double damping)
    {
        Mat<double> damped = curvature.Copy();
        for (int weight = 0; weight < _size; weight++)
        {
            damped[weight, weight] += damping;
        }

        try
        {
            Vec<double> step = damped.Cholesky().Solve(descent);
            for (int weight = 0; weight < _size; weight++)
            {
                perceptron.Weights[weight] += (float)step[weight];
            }

            return true;
        }
        catch (MatrixFactorizationException)
        {
            // Rounding has outweighed the damping, which the caller now raises.
            return false;
        }
    }

    /// <summary>JᵀJ and Jᵀe, where J is the derivative of every output by every weight and e is target minus output.</summary>
    private (Mat<double> Curvature, Vec<double> Descent) NormalEquations()
    {
        (Mat<double> curvature, Vec<double> descent) = (new(_size, _size), new(_size));
        for (int first = 0; first < Examples; first += BlockExamples)
        {
            Block block = Differentiate(first, Math.Min(BlockExamples, Examples - first));
            foreach (Perceptron.Neuron neuron in perceptron.Neurons)
            {
                float[] pull = SumOfProducts(block.Slopes[neuron.Unit], block.Errors);
                for (int input = 0; input <= neuron.Inputs; input++)
                {
                    descent[neuron.FirstWeight + input] += Series.Dot(pull, block.Input(neuron, input));
                }

                foreach (Perceptron.Neuron other in perceptron.Neurons.TakeWhile(other => other.Unit <= neuron.Unit))
                {
                    AddCurvature(block, neuron, other, curvature);
                }
            }
        }

        for (int weight = 0; weight < _size; weight++)
        {
            for (int other = 0; other < weight; other++)
            {
                curvature[weight, other] = curvature[other, weight];
            }
        }

        return (curvature, descent);
    }

    /// <summary>
    /// A weight's derivative is its unit's slope times its input. So the sum over the outputs is made once for two units, and not
    /// for each pair of their weights.
    /// </summary>
    private static void AddCurvature(Block block, Perceptron.Neuron neuron, Perceptron.Neuron other, Mat<double> curvature)
    {
        float[] coupling = SumOfProducts(block.Slopes[neuron.Unit], block.Slopes[other.Unit]);
        if (!coupling.AsSpan().ContainsAnyExcept(0))
        {
            return;
        }

        Span<float> weighted = stackalloc float[coupling.Length];
        for (int input = 0; input <= neuron.Inputs; input++)
        {
            TensorPrimitives.Multiply(coupling, block.Input(neuron, input), weighted);
            Span<double> column =
                curvature.Memory.Span[(((neuron.FirstWeight + input) * curvature.Stride) + other.FirstWeight)..];
            for (int otherInput = 0; otherInput <= other.Inputs; otherInput++)
            {
                column[otherInput] += TensorPrimitives.Dot<float>(weighted, block.Input(other, otherInput));
            }
        }
    }

    private static float[] SumOfProducts(float[][] left, float[][] right)
    {
        var sums = new float[left[0].Length];
        for (int output = 0; output < left.Length; output++)
        {
            TensorPrimitives.MultiplyAdd(left[output], right[output], sums, sums);
        }

        return sums;
    }

    private Block Differentiate(int firstExample, int count)
    {
        var block = new Block(
            Rows(perceptron.Units), [.. _activations.Select(_ => Rows(perceptron.Outputs))], Rows(perceptron.Outputs));
        Span<float> slopes = stackalloc float[perceptron.Units];
        for (int example = 0; example < count; example++)
        {
            Span<float> outputs = Forward(firstExample + example);
            for (int output = 0; output < outputs.Length; output++)
            {
                block.Errors[output][example] = TargetsOf(firstExample + example)[output] - outputs[output];
                perceptron.Differentiate(_activations, output, slopes);
                for (int unit = 0; unit < slopes.Length; unit++)
                {
                    (block.Activations[unit][example], block.Slopes[unit][output][example]) = (_activations[unit], slopes[unit]);
                }
            }
        }

        return block;

        float[][] Rows(int rows) => [.. Enumerable.Range(0, rows).Select(_ => new float[count])];
    }

    private double MeanSquaredError() => Enumerable.Range(0, Examples)
        .Sum(example => Math.Pow(TensorPrimitives.Distance(Forward(example), TargetsOf(example)), 2)) / targets.Length;

    private Span<float> Forward(int example) =>
        perceptron.Forward(inputs.AsSpan(example * perceptron.Inputs, perceptron.Inputs), _activations);

    private ReadOnlySpan<float> TargetsOf(int example) => targets.AsSpan(example * perceptron.Outputs, perceptron.Outputs);

    /// <summary>Series over some examples: each unit's activation, its slope for each output, and each output's error.</summary>
    private sealed record Block(float[][] Activations, float[][][] Slopes, float[][] Errors)
    {
        private readonly float[] _ones = [.. Errors[0].Select(_ => 1f)];

        /// <summary>What one of a unit's weights multiplies; the last is its bias.</summary>
        public float[] Input(Perceptron.Neuron neuron, int input) =>
            input < neuron.Inputs ? Activations[neuron.FirstInput + input] : _ones;
    }
}
