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

    // So many examples' part of the Jacobian stays in the processor's cache while it is multiplied by itself.
    private const int BlockExamples = 16;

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
        int width = BlockExamples * perceptron.Outputs;
        float[] jacobian = new float[_size * width], errors = new float[width];
        for (int first = 0; first < Examples; first += BlockExamples)
        {
            int filled = FillBlock(first, jacobian, errors);
            for (int weight = 0; weight < _size; weight++)
            {
                ReadOnlySpan<float> row = jacobian.AsSpan(weight * width, filled);
                Span<double> column = curvature.Memory.Span.Slice(weight * curvature.Stride, weight + 1);
                descent[weight] += TensorPrimitives.Dot(row, errors.AsSpan(0, filled));
                for (int other = 0; other <= weight; other++)
                {
                    column[other] += TensorPrimitives.Dot(row, jacobian.AsSpan(other * width, filled));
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
    /// Writes a block of the Jacobian, a row for each weight, with its errors, and gives the number of columns.
    /// </summary>
    private int FillBlock(int firstExample, Span<float> jacobian, Span<float> errors)
    {
        var derivatives = new float[_size];
        int column = 0;
        for (int example = firstExample; example < Math.Min(Examples, firstExample + BlockExamples); example++)
        {
            Span<float> outputs = Forward(example);
            for (int output = 0; output < outputs.Length; output++, column++)
            {
                errors[column] = TargetsOf(example)[output] - outputs[output];
                perceptron.Differentiate(_activations, output, derivatives);
                for (int weight = 0; weight < _size; weight++)
                {
                    jacobian[(weight * errors.Length) + column] = derivatives[weight];
                }
            }
        }

        return column;
    }

    private double MeanSquaredError() => Enumerable.Range(0, Examples)
        .Sum(example => Math.Pow(TensorPrimitives.Distance(Forward(example), TargetsOf(example)), 2)) / targets.Length;

    private Span<float> Forward(int example) =>
        perceptron.Forward(inputs.AsSpan(example * perceptron.Inputs, perceptron.Inputs), _activations);

    private ReadOnlySpan<float> TargetsOf(int example) => targets.AsSpan(example * perceptron.Outputs, perceptron.Outputs);
}
