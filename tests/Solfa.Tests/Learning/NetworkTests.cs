using Solfa.Training;

namespace Solfa.Tests;

public class NetworkTests
{
    private const int Columns = 48;

    private readonly InputLayer _input = new(7, 3);
    private readonly Convolution _first;
    private readonly Convolution _output;
    private readonly Network _network;

    // Odd sizes and every kind of connection.
    public NetworkTests()
    {
        _first = new Convolution(_input, 9, Tap.Grid([-1, 0, 3], [-2, 0, 1]), rows: 5, biasPerRow: true);
        var context = new Convolution(new MaxOverRows(_first), 9, Tap.Grid([0], [-3, 2])) { IsLinear = true };
        var ring = new Convolution(_first, 9, Tap.Grid([-1, 2], [0]), [_first, context]) { WrapsRows = true };
        _output = new Convolution(ring, 2, Tap.Point) { IsLinear = true };
        _network = new Network(_output);
        Optimizer.Initialize(_network, new Random(1));
    }

    [Fact]
    public void The_kernel_agrees_with_the_definition_of_a_convolution()
    {
        var workspace = new Workspace(_network, Columns, maxThreads: 2);
        Tensor input = Fill(workspace[_input], seed: 2);

        workspace.Run();

        foreach ((int row, int channel, int column) in new[] { (0, 0, 0), (2, 5, 20), (4, 8, 47), (3, 7, 1), (1, 2, 46) })
        {
            double sum = _first.Taps.Index()
                .Where(tap => row + tap.Item.Row is >= 0 and < 7 && column + tap.Item.Column is >= 0 and < Columns)
                .Sum(tap => Enumerable.Range(0, 3).Sum(source =>
                    _first.Weights[(channel * _first.FanIn) + (3 * tap.Index) + source] * input[row + tap.Item.Row, source, column + tap.Item.Column]));
            Assert.Equal(Math.Max(0, sum), workspace[_first][row, channel, column], 1e-5);
        }
    }

    [Fact]
    public void Gradients_agree_with_finite_differences()
    {
        const float Nudge = 1e-3f;
        var gradients = new Backpropagation(_network, Columns);
        Fill(gradients.Workspace[_input], seed: 2);
        SquaredError(gradients);
        gradients.Backward();

        foreach (Convolution layer in _network.Convolutions)
        {
            foreach ((float[] values, float[] derived) in new[] { (layer.Weights, gradients.WeightGradients(layer)), (layer.Biases, gradients.BiasGradients(layer)) })
            {
                foreach (int index in new[] { 0, values.Length / 2, values.Length - 1 })
                {
                    values[index] += Nudge;
                    double above = SquaredError(gradients);
                    values[index] -= 2 * Nudge;
                    double below = SquaredError(gradients);
                    values[index] += Nudge;
                    Assert.Equal((above - below) / (2 * Nudge), derived[index], 0.05 + (0.01 * Math.Abs(derived[index])));
                }
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Training_lowers_the_loss(bool useMuon)
    {
        var gradients = new Backpropagation(_network, Columns);
        var optimizer = new Optimizer(gradients, useMuon, weightDecay: 0);
        Fill(gradients.Workspace[_input], seed: 2);
        double before = SquaredError(gradients);

        for (int step = 0; step < 100; step++)
        {
            SquaredError(gradients);
            gradients.Backward();
            optimizer.Step(0.02f);
        }

        Assert.InRange(SquaredError(gradients), 0, before / 50);
    }

    [Fact]
    public void A_stream_gives_the_same_outputs_however_it_is_chunked()
    {
        float[][] columns = [.. Signals.WhiteNoise(200, rate: _input.Size).Chunk(_input.Size)];

        List<float> Run(int chunkColumns, bool drainEachColumn)
        {
            List<float> outputs = [];
            NetworkStream stream = null!;
            stream = new NetworkStream(_network, chunkColumns, column => outputs.Add(stream.Workspace[_output][2, 1, column]));
            foreach (float[] column in columns)
            {
                stream.Write(column);
                if (drainEachColumn)
                {
                    stream.Drain();
                }
            }

            stream.Flush();
            return outputs;
        }

        List<float> whole = Run(300, drainEachColumn: false);
        Assert.Equal(columns.Length, whole.Count);
        Assert.Equal(whole, Run(30, drainEachColumn: false));
        Assert.Equal(whole, Run(1, drainEachColumn: true));
    }

    private static Tensor Fill(Tensor tensor, int seed)
    {
        for (int column = 0; column < tensor.Columns; column++)
        {
            tensor.WriteColumn(column, Signals.WhiteNoise(1, tensor.Rows * tensor.Channels, amplitude: 1, (100 * seed) + (column * column)));
        }

        return tensor;
    }

    /// <summary>Half the squared distance of the output from 1.</summary>
    private double SquaredError(Backpropagation gradients)
    {
        gradients.Forward();
        double loss = 0;
        var errors = new float[_output.Size];
        for (int column = 0; column < Columns; column++)
        {
            gradients.Workspace[_output].ReadColumn(column, errors);
            errors = [.. errors.Select(value => value - 1)];
            gradients.Gradient(_output).WriteColumn(column, errors);
            loss += errors.Sum(error => 0.5 * error * error);
        }

        return loss;
    }
}
