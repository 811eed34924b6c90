using Solfa.Training;

namespace Solfa.Tests;

public class NetworkTests
{
    private const int Columns = 48;

    private readonly InputLayer _input = new(7, 3);
    private readonly Convolution _first;
    private readonly Convolution _output;
    private readonly MaxFromRowUp _above;
    private readonly Network _network;

    // Odd sizes and every kind of connection.
    public NetworkTests()
    {
        _first = new Convolution(_input, 9, Tap.Grid([-1, 0, 3], [-2, 0, 1]), rows: 5, biasPerRow: true);
        _above = new MaxFromRowUp(_first);
        var context = new Convolution(new MaxOverRows(_first), 9, Tap.Grid([0], [-3, 2])) { IsLinear = true };
        var ring = new Convolution(_first, 9, Tap.Grid([-1, 2], [0]), [_first, context, _above]) { WrapsRows = true };
        _output = new Convolution(ring, 2, Tap.Point) { IsLinear = true };
        _network = new Network(_output);
        Optimizer.Initialize(_network, new Random(1));
    }

    [Fact]
    public void Each_row_gets_the_largest_value_from_itself_upwards()
    {
        var workspace = new Workspace(_network, Columns);
        Fill(workspace[_input], seed: 2);

        workspace.Run();

        foreach ((int row, int channel, int column) in new[] { (0, 0, 0), (2, 5, 20), (4, 8, 47), (3, 7, 1), (1, 2, 46) })
        {
            float largest = Enumerable.Range(row, _first.Rows - row).Max(other => workspace[_first][other, channel, column]);
            Assert.Equal(largest, workspace[_above][row, channel, column]);
        }
    }

    [Fact]
    public void The_kernel_agrees_with_the_definition_of_a_convolution()
    {
        var workspace = new Workspace(_network, Columns);
        Tensor input = Fill(workspace[_input], seed: 2);

        workspace.Run();

        foreach ((int row, int channel, int column) in new[] { (0, 0, 0), (2, 5, 20), (4, 8, 47), (3, 7, 1), (1, 2, 46) })
        {
            IEnumerable<float> products =
                from tap in _first.Taps.Index()
                let read = (Row: row + tap.Item.Row, Column: column + tap.Item.Column)
                where read is ( >= 0 and < 7, >= 0 and < Columns)
                from source in Enumerable.Range(0, 3)
                select _first.Weights[(channel * _first.FanIn) + (3 * tap.Index) + source] * input[read.Row, source, read.Column];
            Assert.Equal(Math.Max(0, products.Sum()), workspace[_first][row, channel, column], 1e-5);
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
            (float[], float[])[] pairs =
                [(layer.Weights, gradients.WeightGradients(layer)), (layer.Biases, gradients.BiasGradients(layer))];
            foreach ((float[] values, float[] derived) in pairs)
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

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void A_stream_gives_what_one_run_over_the_whole_sequence_does(int threads, bool drainsOften)
    {
        const int Length = 1000, Silence = 20;
        float[][] columns = [.. Signals.WhiteNoise(Length, rate: _input.Size).Chunk(_input.Size)];
        Array.ForEach([.. _network.Convolutions], layer => Array.Fill(layer.Biases, 0.1f));
        var whole = new Workspace(_network, 22 * Columns);
        List<float> outputs = [];
        NetworkStream stream = null!;
        stream = new NetworkStream(_network, column => outputs.Add(stream.Output(_output)[2, 1, column]), threads);

        foreach ((int index, float[] column) in columns.Index())
        {
            whole[_input].WriteColumn(Silence + index, column);
            stream.Write(column);
            if (drainsOften && index % 5 < 2)
            {
                stream.Drain();
            }
        }

        stream.Flush();
        whole.Run();

        Assert.Equal(whole[_output].Line(2, 1).Slice(Silence, Length).ToArray(), outputs);
    }

    private static Tensor Fill(Tensor tensor, int seed)
    {
        for (int column = 0; column < tensor.Columns; column++)
        {
            int size = tensor.Rows * tensor.Channels;
            tensor.WriteColumn(column, Signals.WhiteNoise(1, size, amplitude: 1, (100 * seed) + (column * column)));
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
