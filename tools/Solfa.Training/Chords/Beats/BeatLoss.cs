namespace Solfa.Training;

/// <summary>The cross-entropy of the beat network's outputs. Downbeats are learned only on beats.</summary>
internal static class BeatLoss
{
    private const float DownbeatWeight = 0.5f;
    private const float TempoWeight = 0.2f;

    // Neighbouring frames have the same tempo, so a few of them teach it as well as all.
    private const int TempoStride = 5;

    /// <summary>Writes the gradient of the output layer, and gives the mean loss of its beats.</summary>
    public static float Apply(Backpropagation gradients, Layer layer, Clip clip)
    {
        (Tensor output, Tensor gradient) = (gradients.Workspace[layer], gradients.Gradient(layer));
        float loss = 0;
        for (int frame = 0; frame < Clip.BeatFrames; frame++)
        {
            (float wanted, bool? isDownbeat, float? tempoBin) = clip.BeatAt(frame);
            float beat = LogOdds.ToProbability(output[0, BeatNetwork.BeatChannel, frame]);
            gradient[0, BeatNetwork.BeatChannel, frame] = (beat - wanted) / Clip.BeatFrames;
            loss -= (wanted * MathF.Log(beat + 1e-6f)) + ((1 - wanted) * MathF.Log(1 - beat + 1e-6f));
            if (wanted > 0 && isDownbeat is { } isFirst)
            {
                float error = LogOdds.ToProbability(output[0, BeatNetwork.DownbeatChannel, frame]) - (isFirst ? 1 : 0);
                gradient[0, BeatNetwork.DownbeatChannel, frame] = DownbeatWeight * wanted * error / Clip.BeatFrames;
            }

            if (frame % TempoStride == 0 && tempoBin is { } bin)
            {
                TeachTempo(output, gradient, frame, bin);
            }
        }

        return loss / Clip.BeatFrames;
    }

    /// <summary>The two bins on either side of the true tempo share the target.</summary>
    private static void TeachTempo(Tensor output, Tensor gradient, int frame, float wantedBin)
    {
        Span<float> probabilities = stackalloc float[BeatNetwork.TempoBins];
        BeatNetwork.ReadTempo(output, frame, probabilities);
        for (int bin = 0; bin < BeatNetwork.TempoBins; bin++)
        {
            float wanted = Math.Max(0, 1 - Math.Abs(bin - wantedBin));
            gradient[0, BeatNetwork.FirstTempoChannel + bin, frame] =
                TempoWeight * (probabilities[bin] - wanted) / Clip.BeatFrames;
        }
    }
}
