namespace Solfa.Training;

internal sealed class FormRecipe() : Recipe(FormModel.Kind, "Train the network that finds sections. Needs `progressions`.")
{
    private const int Steps = 2000;
    private const int ExamplesPerStep = 5;
    private const int Columns = 96;

    private const double HalfBarShare = 0.12;
    private const float StartWeight = 2;
    private const float RoleWeight = 0.2f;

    public override void Run(TrainingContext context)
    {
        using FileStream file = File.OpenRead(Path.Combine(context.OutputFolder, $"{ProgressionNetwork.ModelName}.solfa"));
        Ensemble<ProgressionNetwork> progressions = ProgressionNetwork.Read(ModelFile.Read(file));
        (Hit[] training, Hit[] heldOut) = HitGrid.Split(context.Scores.Billboard);
        ILookup<BeatLevel, Example> byLevel =
            HitGrid.Of(training, BeatLevel.Right, BeatLevel.TwiceTooFast)
                .ToLookup(grid => grid.Level, grid => new Example(grid, progressions));
        Example[] whole = [.. byLevel[BeatLevel.Right]], halved = [.. byLevel[BeatLevel.TwiceTooFast]];
        Example[] validation = [.. HitGrid.Of(heldOut, BeatLevel.Right).Select(grid => new Example(grid, progressions))];

        ModelFile model = Ensemble.Write(Name, member => Train(context, member, whole, halved, validation));
        model.Add(FormModel.LengthsName, LengthLogProbabilities(training));
        context.Save(model);
    }

    private Network Train(TrainingContext context, int member, Example[] whole, Example[] halved, Example[] validation)
    {
        var network = new FormNetwork();
        var gradients = new Backpropagation(network.Whole, Columns);
        Optimizer.Initialize(network.Whole, new Random(context.Seed + member));
        var loop = new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep, PeakLearningRate: 0.006f)
        {
            WeightDecay = 0.1f,
            CheckpointPath = context.WorkPath($"{Name}-{member}.checkpoint"),
            Validate = () =>
            {
                float[][] losses = Array.ConvertAll(validation, song => Forward(song, firstBar: -4, null));
                return "starts, pairs, roles: "
                    + string.Join(' ', losses[0].Select((_, part) => $"{losses.Average(loss => loss[part]):F3}"));
            },
        };
        loop.Run(gradients, context.Seed + member, random =>
        {
            Example song = random.Pick(random.Chance(HalfBarShare) ? halved : whole);
            return Forward(song, random.Next(-16, Math.Max(0, song.Sections.Length + 16 - Columns)), random).Sum();
        });
        return network.Whole;

        float[] Forward(Example song, int firstBar, Random? random)
        {
            song.Fill(gradients.Workspace[FormNetwork.Input], firstBar, random);
            gradients.Forward();
            return Differentiate(gradients, network, song.Sections, firstBar);
        }
    }

    private static float[] LengthLogProbabilities(Hit[] hits)
    {
        float[] counts = [.. Enumerable.Repeat(1f, FormModel.MaxSectionBars + 1)];
        foreach (int bars in hits.SelectMany(hit => hit.Bars.CountBy(bar => bar.Section)).Select(section => section.Value))
        {
            counts[Math.Min(bars, FormModel.MaxSectionBars)]++;
        }

        return Array.ConvertAll(counts, count => MathF.Log(count / counts.Sum()));
    }

    private static SectionRole RoleOf(HitSection section) => section.Name switch
    {
        "intro" or "pre-intro" => SectionRole.Intro,
        "verse" => SectionRole.Verse,
        "chorus" or "refrain" => SectionRole.Chorus,
        "bridge" => SectionRole.Bridge,
        "solo" or "instrumental" => SectionRole.Solo,
        "outro" or "fadeout" or "coda" or "ending" => SectionRole.Ending,
        _ => SectionRole.Other,
    };

    private static float[] Differentiate(Backpropagation gradients, FormNetwork network, HitSection[] sections, int firstBar)
    {
        (float starts, float pairs, float roles, int pairCount) = (0, 0, 0, 0);
        (int first, int end) = (Math.Max(0, firstBar), Math.Min(sections.Length, firstBar + Columns));
        for (int bar = first; bar < end; bar++)
        {
            starts += CrossEntropy.OfYesOrNo(gradients, network.Bars, bar - firstBar, FormNetwork.StartChannel,
                bar == 0 || sections[bar].Number != sections[bar - 1].Number, StartWeight / Columns);
            roles += CrossEntropy.OfChoice(
                gradients, network.Bars, bar - firstBar, FormNetwork.FirstRoleChannel.., (int)RoleOf(sections[bar]),
                RoleWeight / Columns);
        }

        for (int row = 0; row < FormFeatures.Rows; row++)
        {
            int lag = row - FormFeatures.MaxLagBars;
            Span<float> logOdds =
                gradients.Workspace[network.Pairs].Line(row, 0), slopes = gradients.Gradient(network.Pairs).Line(row, 0);
            for (int bar = Math.Max(first, -lag); bar < Math.Min(end, sections.Length - lag); bar++, pairCount++)
            {
                float error =
                    LogOdds.ToProbability(logOdds[bar - firstBar]) - (sections[bar].Letter == sections[bar + lag].Letter ? 1 : 0);
                slopes[bar - firstBar] = error / (Columns * FormFeatures.MaxLagBars);
                pairs += error * error;
            }
        }

        return [starts / (end - first), pairs / pairCount, roles / (end - first)];
    }

    private sealed class Example
    {
        // By line of the input, and then by bar.
        private readonly float[] _lines;

        public Example(HitGrid grid, Ensemble<ProgressionNetwork> progressions)
        {
            // At twice the tempo, a tracker would find two bars in each.
            List<int> edges = [.. Enumerable.Range(0, grid.Beats.Length).Where(beat => grid.Beats[beat].InBar == 0
                || (grid.Level == BeatLevel.TwiceTooFast && 2 * grid.Beats[beat].InBar == grid.Beats[beat].Bar.Chords.Length))];
            Sections = [.. edges.Select(beat => grid.Beats[beat].Bar.Section)];
            var features = new FormFeatures(new Progression(grid.Chroma, progressions), [.. edges, grid.Beats.Length]);
            _lines = new float[FormFeatures.Size * Sections.Length];
            var column = new float[FormFeatures.Size];
            for (int bar = 0; bar < Sections.Length; bar++)
            {
                features.Write(bar, column);
                for (int line = 0; line < column.Length; line++)
                {
                    _lines[(line * Sections.Length) + bar] = column[line];
                }
            }
        }

        /// <summary>The section of each bar.</summary>
        public HitSection[] Sections { get; }

        /// <summary>Each example has its own contrast in each channel of likeness, as recordings do.</summary>
        public void Fill(Tensor input, int firstBar, Random? random)
        {
            input.All.Clear();
            float[] gains = [.. Enumerable.Range(0, FormFeatures.Channels)
                .Select(channel => channel < FormFeatures.LikenessChannels ? (float)(random?.LogUniform(0.8, 1.2) ?? 1) : 1)];
            (int first, int end) = (Math.Max(0, firstBar), Math.Min(Sections.Length, firstBar + Columns));
            for (int line = 0; line < FormFeatures.Size; line++)
            {
                (int row, int channel) = Math.DivRem(line, FormFeatures.Channels);
                Simd.AddScaled(input.Line(row, channel)[(first - firstBar)..(end - firstBar)],
                    _lines.AsSpan((line * Sections.Length) + first, end - first), gains[channel]);
            }
        }
    }
}
