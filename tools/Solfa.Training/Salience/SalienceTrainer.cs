using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// Runs a <see cref="SalienceModel"/> on excerpts and derives its loss: cross-entropy over the pitches and "none".
/// </summary>
internal sealed class SalienceTrainer(SalienceModel model, int frames)
{
    // Labels are blurred over neighbouring bins, which lets the mean of the answer land between two of them.
    private const double BlurBins = 0.65;
    private const float OnsetWeight = 2;

    // Most mistakes in a singer's gaps are the ends of the singer's own notes.
    private const float GapWeight = 0.3f;

    private readonly PitchCues _cues = new(model.Layout);
    private readonly float[] _scores = new float[model.Grid.Bins];
    private readonly float[] _gradient = new float[model.Grid.Bins];

    public Backpropagation Gradients { get; } = new(model.Network, frames);

    /// <summary>Runs forward, writes the outputs' gradients, and gives the mean loss of a frame.</summary>
    public float Learn(Excerpt excerpt)
    {
        PitchCues.CreateRumbleFilter().Process(excerpt.Samples);
        _cues.Level.Value = excerpt.EarlierLevel;
        for (int frame = 0; frame < frames; frame += PitchCues.BatchFrames)
        {
            Tensor cues = _cues.Of(excerpt.Samples.AsSpan(frame * model.Layout.HopSamples), PitchCues.BatchFrames);
            cues.CopyColumns(0, PitchCues.BatchFrames, Gradients.Workspace[model.Input], frame);
        }

        Gradients.Forward();
        double loss = 0;
        for (int frame = 0; frame < frames; frame++)
        {
            double bin = model.Grid.BinOf(new Pitch(excerpt.Midi[frame]));
            Gradients.Workspace[model.Scores].ReadColumn(frame, _scores);
            double logOdds = Softmax(_scores, _gradient) + Gradients.Workspace[model.Voicing][0, 0, frame];
            double voiced = Math.Clamp(1 / (1 + Math.Exp(-logOdds)), 1e-9, 1 - 1e-9);
            if (model.Traits is { } traits)
            {
                loss += DeriveTraits(traits, excerpt, frame, (float)voiced);
            }

            if (excerpt.Voicing[frame] == 0 || (excerpt.Voicing[frame] > 0 && bin >= 0 && bin <= model.Grid.Bins - 1))
            {
                loss += DerivePitch(frame, bin, excerpt.Voicing[frame], voiced);
            }
        }

        return (float)(loss / frames);
    }

    /// <summary>Writes the softmax of the scores, which it overwrites, and gives their log-sum-exp.</summary>
    private static float Softmax(Span<float> scores, Span<float> probabilities)
    {
        float peak = TensorPrimitives.Max<float>(scores);
        TensorPrimitives.Subtract(scores, peak, scores);
        TensorPrimitives.Max(scores, SalienceDecoder.LowestLogRatio, scores);
        TensorPrimitives.Exp(scores, probabilities);
        float sum = TensorPrimitives.Sum<float>(probabilities);
        TensorPrimitives.Multiply(probabilities, 1 / sum, probabilities);
        return peak + MathF.Log(sum);
    }

    /// <summary>Where nobody sings, "sung" is put right as far as the network hears a lead, rightly or not.</summary>
    private double DeriveTraits(TraitLayers traits, Excerpt excerpt, int frame, float voiced)
    {
        float voicing = excerpt.Voicing[frame];
        (float sung, float weight) = excerpt.IsSung switch
        {
            false => (0, Math.Max(voiced, voicing > 0 ? voicing : 0)),
            true when voicing > 0 => (1, voicing),
            true when voicing == 0 => (0, GapWeight * voiced),
            _ => (0f, 0f),
        };
        float onset = excerpt.Onsets[frame];
        return DeriveTrait(traits, TraitLayers.Sung, frame, sung, weight)
            + (float.IsNaN(onset) ? 0 : DeriveTrait(traits, TraitLayers.Onset, frame, onset, OnsetWeight));
    }

    private double DeriveTrait(TraitLayers traits, int trait, int frame, float target, float weight)
    {
        Tensor byNote = Gradients.Workspace[traits.ByNote], byFrame = Gradients.Workspace[traits.ByFrame];
        float probability = TraitLayers.Read(trait, byNote, byFrame, frame, _gradient), error = weight * (probability - target);
        Gradients.Gradient(traits.ByFrame)[0, trait, frame] = error;
        Tensor errors = Gradients.Gradient(traits.ByNote);
        for (int note = 0; note < errors.Rows; note++)
        {
            float share = TraitLayers.ShareOf(note, _gradient);
            errors[note, trait, frame] = share > TraitLayers.LeastShare ? share * error : 0;
        }

        return -weight * ((target * Math.Log(probability + 1e-7)) + ((1 - target) * Math.Log(1 - probability + 1e-7)));
    }

    private double DerivePitch(int frame, double targetBin, float voicing, double voiced)
    {
        double loss = -(voicing * Math.Log(voiced)) - ((1 - voicing) * Math.Log(1 - voiced));

        Span<double> target = stackalloc double[6];
        int first = Math.Clamp((int)targetBin - 2, 0, _scores.Length - target.Length);
        for (int index = 0; index < target.Length; index++)
        {
            target[index] = voicing > 0 ? Math.Exp(-0.5 * Math.Pow((first + index - targetBin) / BlurBins, 2)) : 1;
        }

        TensorPrimitives.Multiply(target, voicing / TensorPrimitives.Sum<double>(target), target);
        for (int index = 0; index < target.Length; index++)
        {
            loss -= target[index] * Math.Log(_gradient[first + index]);
        }

        TensorPrimitives.Multiply(_gradient, (float)voiced, _gradient);
        for (int index = 0; index < target.Length; index++)
        {
            _gradient[first + index] -= (float)target[index];
        }

        Gradients.Gradient(model.Scores).WriteColumn(frame, _gradient);
        Gradients.Gradient(model.Voicing)[0, 0, frame] = (float)voiced - voicing;
        return loss;
    }
}
