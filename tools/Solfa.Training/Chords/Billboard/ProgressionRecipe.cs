namespace Solfa.Training;

internal sealed class ProgressionRecipe()
    : Recipe(ProgressionNetwork.ModelName, "Train the network of chords, keys and bars on beats.")
{
    private const int Steps = 4000;
    private const int ExamplesPerStep = 6;
    private const int Columns = 96;

    private const double WrongLevelShare = 0.3;
    private const double ShortClipShare = 0.2;

    private const float KeyWeight = 0.4f;
    private const float DownbeatWeight = 1;

    private readonly ChordLoss _chordLoss = new();

    public override void Run(TrainingContext context)
    {
        (Hit[] training, Hit[] heldOut) = HitGrid.Split(context.Scores.Billboard);
        ILookup<bool, Example> byRightLevel =
            HitGrid.Of(training, Enum.GetValues<BeatLevel>())
                .ToLookup(grid => grid.Level == BeatLevel.Right, grid => new Example(grid));
        Example[] right = [.. byRightLevel[true]], wrong = [.. byRightLevel[false]];
        Example[] validation = [.. HitGrid.Of(heldOut, BeatLevel.Right).Select(grid => new Example(grid))];
        Console.WriteLine($"{training.Length} hits, and {heldOut.Length} held out");

        context.Save(Ensemble.Write(Name, member => Train(context, member, right, wrong, validation)));
    }

    private Network Train(TrainingContext context, int member, Example[] right, Example[] wrong, Example[] validation)
    {
        var network = new ProgressionNetwork();
        var gradients = new Backpropagation(network.Whole, Columns);
        Optimizer.Initialize(network.Whole, new Random(context.Seed + member));
        var loop = new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep, PeakLearningRate: 0.004f)
        {
            WeightDecay = 0.1f,
            CheckpointPath = context.WorkPath($"{Name}-{member}.checkpoint"),
            Validate = () =>
            {
                float[][] losses = Array.ConvertAll(validation, song => Forward(song, song.Grid.Beats.Length / 3, Columns, null));
                return "chords, keys, bars: "
                    + string.Join(' ', losses[0].Select((_, part) => $"{losses.Average(loss => loss[part]):F3}"));
            },
        };
        loop.Run(gradients, context.Seed + member, random =>
        {
            Example song = random.Pick(random.Chance(WrongLevelShare) ? wrong : right);
            int length = random.Chance(ShortClipShare) ? random.Next(12, 64) : Columns;
            return Forward(song, random.Next(-Columns / 4, song.Grid.Beats.Length - (length / 2)), length, random).Sum();
        });
        return network.Whole;

        float[] Forward(Example song, int firstBeat, int length, Random? random)
        {
            (int first, int end) = (Math.Max(0, firstBeat), Math.Clamp(firstBeat + length, 0, song.Grid.Beats.Length));
            int margin = (Columns - (end - first)) / 2;
            ChromaNoise? noise = random is null ? null : new ChromaNoise(random.Pick(right).Features, random);
            Fill(gradients.Workspace[ProgressionNetwork.Input], song, first..end, margin, noise);
            gradients.Forward();
            return Differentiate(gradients, network, song.Grid, [.. Enumerable.Range(first - margin, Columns)
                .Select(beat => beat >= first && beat < end ? song.Grid.Beats[beat] : (GridBeat?)null)]);
        }
    }

    private static void Fill(Tensor input, Example song, Range beats, int margin, ChromaNoise? noise)
    {
        input.All.Clear();
        var column = new float[ProgressionFeatures.Size];
        for (int beat = beats.Start.Value; beat < beats.End.Value; beat++)
        {
            song.Features.Write(beat, column);
            noise?.Apply(column);
            input.WriteColumn(margin + beat - beats.Start.Value, column);
        }
    }

    private float[] Differentiate(Backpropagation gradients, ProgressionNetwork network, HitGrid grid, GridBeat?[] beats)
    {
        float chords = _chordLoss.Apply(gradients, network.Chords, column => beats[column] switch
        {
            null => (0, Clip.Unknown, Clip.Unknown),
            { Chord: { } chord } => (chord.Root.PitchClass, ChordLoss.ChannelOf(chord), chord.Bass.PitchClass),
            _ => (0, ChordNetwork.NoChordChannel, Clip.Unknown),
        });
        (float keys, float bars, int count) = (0, 0, 0);
        for (int column = 0; column < Columns; column++)
        {
            if (beats[column] is { } beat)
            {
                int key = Progression.IndexOf(grid.Hit.KeyOf(beat.Bar));
                keys += CrossEntropy.OfChoice(gradients, network.Keys, column, .., key, KeyWeight / Columns);
                bars += CrossEntropy.OfYesOrNo(gradients, network.Bars, column, channel: 0,
                    beat.InBar == 0, grid.Level == BeatLevel.Right ? DownbeatWeight / Columns : 0);
                count++;
            }
        }

        return count == 0 ? new float[3] : [chords, keys / count, bars / count];
    }

    private sealed record Example(HitGrid Grid)
    {
        public ProgressionFeatures Features { get; } = new(Grid.Chroma);
    }
}
