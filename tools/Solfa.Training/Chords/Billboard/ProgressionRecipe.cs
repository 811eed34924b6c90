namespace Solfa.Training;

internal sealed class ProgressionRecipe()
    : Recipe(ProgressionNetwork.ModelName, "Train the network of chords, keys and bars on beats.")
{
    private const int Steps = 3000;
    private const int ExamplesPerStep = 6;
    private const int Columns = 96;

    private const double WrongLevelShare = 0.3;
    private const double ShortClipShare = 0.2;
    private const double NoRepeatsShare = 0.15;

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

        var network = new ProgressionNetwork();
        var gradients = new Backpropagation(network.Whole, Columns);
        Optimizer.Initialize(network.Whole, new Random(context.Seed));
        var loop = new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep, PeakLearningRate: 0.004f)
        {
            WeightDecay = 0.1f,
            CheckpointPath = context.WorkPath($"{Name}.checkpoint"),
            Validate = () =>
            {
                float[][] losses = Array.ConvertAll(validation, song => Forward(song, song.Grid.Beats.Length / 3, Columns, null));
                return "chords, keys, bars: "
                    + string.Join(' ', losses[0].Select((_, part) => $"{losses.Average(loss => loss[part]):F3}"));
            },
        };
        loop.Run(gradients, context.Seed, random =>
        {
            Example song = random.Pick(random.Chance(WrongLevelShare) ? wrong : right);
            int length = random.Chance(ShortClipShare) ? random.Next(12, 64) : Columns;
            return Forward(song, random.Next(-Columns / 4, song.Grid.Beats.Length - (length / 2)), length, random).Sum();
        });

        var model = new ModelFile(Name);
        network.Whole.Save(model);
        context.Save(model);

        float[] Forward(Example song, int firstBeat, int length, Random? random)
        {
            (int first, int end) = (Math.Max(0, firstBeat), Math.Clamp(firstBeat + length, 0, song.Grid.Beats.Length));
            int margin = (Columns - (end - first)) / 2;
            Fill(gradients.Workspace[network.Input], song, first, end, margin, random);
            gradients.Forward();
            return Differentiate(gradients, network, song.Grid, [.. Enumerable.Range(first - margin, Columns)
                .Select(beat => beat >= first && beat < end ? song.Grid.Beats[beat] : (GridBeat?)null)]);
        }
    }

    /// <summary>
    /// Our chroma is not quite the set's, so each example has its own balance, noise, and leak from the fifth below.
    /// </summary>
    private static void Fill(Tensor input, Example song, int first, int end, int margin, Random? random)
    {
        const int Channels = ProgressionFeatures.Channels;
        input.All.Clear();
        float[] clean = new float[ProgressionFeatures.Size], column = new float[clean.Length];
        float[] gains = [(float)(random?.LogUniform(0.65, 1.5) ?? 1), (float)(random?.LogUniform(0.75, 1.3) ?? 1)];
        (float noise, float leak) = ((float)(random?.Uniform(0, 0.6) ?? 0), (float)(random?.Uniform(-0.08, 0.15) ?? 0));
        bool hasRepeats = random?.Chance(NoRepeatsShare) != true;
        for (int beat = first; beat < end; beat++)
        {
            song.Features.Write(beat, clean);
            for (int index = 0; index < column.Length; index++)
            {
                int channel = index % Channels;
                bool isOfRepeats = channel / 2 == ProgressionFeatures.FirstRepeatChannel / 2
                    || channel == ProgressionFeatures.RepeatWeightChannel;
                float heard = clean[index] + (leak * clean[(index + (5 * Channels)) % clean.Length])
                    + (channel < ProgressionFeatures.FirstRepeatChannel ? noise * ((random?.NextSingle() ?? 0) - 0.5f) : 0);
                column[index] = isOfRepeats && !hasRepeats ? 0
                    : channel < ProgressionFeatures.ChromaChannels ? gains[channel % 2] * Math.Max(0, heard)
                    : clean[index];
            }

            input.WriteColumn(margin + beat - first, column);
        }
    }

    private float[] Differentiate(Backpropagation gradients, ProgressionNetwork network, HitGrid grid, GridBeat?[] beats)
    {
        float chords = _chordLoss.Apply(gradients, network.Chords, column => beats[column] switch
        {
            null => (0, Clip.Unknown, Clip.Unknown),
            { Chord: { } chord } => (chord.Root.PitchClass, (int)chord.Quality, chord.Bass.PitchClass),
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
