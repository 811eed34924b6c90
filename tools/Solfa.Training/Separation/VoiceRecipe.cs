using System.Numerics.Tensors;

namespace Solfa.Training;

internal sealed class VoiceRecipe() : Recipe(VoiceModel.Kind, "Trains the network that parts a singer from the band.")
{
    private const int TeacherSteps = 3500, StudentSteps = 3000, FinishingSteps = 2000;
    private const int Columns = 144, RunUpFrames = 12, RunOutFrames = 5, Frames = RunUpFrames + Columns + RunOutFrames;
    private const double InstrumentalShare = 0.15, UnaccompaniedShare = 0.03;
    private const double PitchDeviationSemitones = 0.3;
    private const float PitchWeight = 0.12f;

    // The network is more doubtful of singers on records than of those it knows, so its log odds are raised.
    private const float TeacherLeaning = 0.6f, FinalLeaning = 0.55f;

    private static readonly SemitoneLayout Layout = VoiceModel.Layout;

    public override void Run(TrainingContext context)
    {
        var model = new VoiceModel();
        Optimizer.Initialize(model.Network, new Random(context.Seed));
        Array.Fill(model.SungPitch.Biases, -4);
        (Singers singers, Accompaniments bands) = (new(context.Corpus), new(context));
        var gradients = new Backpropagation(model.Network, Columns);
        (SemitoneSpectra spectra, MaskLoss loss) = (new(Layout), new(Columns));

        Train("teacher", TeacherSteps, context.Seed, Example);
        VoiceModel teacher = Leaning(model, TeacherLeaning);
        var records = new Lazy<SelfLabeledRecords>(() => new SelfLabeledRecords(context.Corpus, teacher));
        Train("student", StudentSteps, context.Seed + 1, random =>
        {
            (singers.SelfLabeled, bands.SelfLabeled) = (records.Value.Voices, records.Value.Bands);
            return Example(random);
        });

        // The last steps are on true labels alone, so that the teacher's mistakes do not stay.
        (singers.SelfLabeled, bands.SelfLabeled) = ([], []);
        Train("finish", FinishingSteps, context.Seed + 2, Example);
        var file = new ModelFile(Name);
        Leaning(model, FinalLeaning).Network.Save(file);
        context.Save(file);

        void Train(string stage, int steps, int seed, Func<Random, float> example)
        {
            var loop = new TrainingLoop(context.Steps ?? steps, ExamplesPerStep: 4, PeakLearningRate: 0.004f)
            {
                CheckpointPath = context.WorkPath($"{Name}-{stage}.checkpoint"),
            };
            loop.Run(gradients, seed, example);
        }

        float Example(Random random)
        {
            int samples = Frames * Layout.HopSamples;
            bool isInstrumental = random.Chance(InstrumentalShare);
            SungExcerpt voice = isInstrumental ? new(new float[samples], new float[Frames]) : singers.Draw(samples, random);
            float[] mix = bands.Draw(samples, random, isInstrumental);
            Augment.Normalize(mix, Decibels.ToAmplitude(random.Chance(UnaccompaniedShare) ? -30 : random.Uniform(-6, 5)));
            Augment.MixInto(mix, voice.Sound);
            spectra.Fill(gradients.Workspace[model.Network.Input], mix, RunUpFrames, random);
            gradients.Forward();
            if (voice.Midi.Length > 0)
            {
                Layer pitch = model.SungPitch;
                JudgePitch(voice.Midi.AsSpan(RunUpFrames), gradients.Workspace[pitch], gradients.Gradient(pitch));
            }

            return loss.Judge(mix, voice.Sound, RunUpFrames, gradients.Workspace[model.Mask], gradients.Gradient(model.Mask));
        }
    }

    /// <summary>A copy of the model whose log odds of a voice are raised.</summary>
    private static VoiceModel Leaning(VoiceModel model, float logOdds)
    {
        (VoiceModel copy, ModelFile weights) = (new(), new(VoiceModel.Kind));
        model.Network.Save(weights, Precision.Single);
        copy.Network.Load(weights);
        TensorPrimitives.Add(copy.Mask.Biases, logOdds, copy.Mask.Biases);
        return copy;
    }

    /// <summary>Writes the gradient of the cross-entropy against a bell round the sung pitch.</summary>
    private static void JudgePitch(ReadOnlySpan<float> midi, Tensor logOdds, Tensor gradient)
    {
        for (int bin = 0; bin < VoiceModel.SungRows * Layout.BinsPerRow; bin++)
        {
            (int row, int channel) = Math.DivRem(bin, Layout.BinsPerRow);
            double pitch = Layout.LowestMidi - 0.5 + ((bin + 0.5) / Layout.BinsPerRow);
            Span<float> line = gradient.Line(row, channel);
            TensorPrimitives.Max(logOdds.Line(row, channel), -20, line);
            TensorPrimitives.Sigmoid(line, line);
            for (int column = 0; column < Columns; column++)
            {
                double distance = (midi[column] - pitch) / PitchDeviationSemitones;
                line[column] -= Math.Abs(distance) < 4 ? (float)Math.Exp(-0.5 * distance * distance) : 0;
            }

            TensorPrimitives.Multiply(line, PitchWeight / Columns, line);
        }
    }
}
