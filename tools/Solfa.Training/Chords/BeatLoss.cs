namespace Solfa.Training;

/// <summary>The cross-entropy of the beat network's outputs. Downbeats are learned only on beats.</summary>
internal static class BeatLoss
{
    private const float DownbeatWeight = 0.5f;

    /// <summary>Writes the gradient of the output layer, and gives the mean loss of its beats.</summary>
    public static float Apply(Backpropagation gradients, Layer layer, Clip clip)
    {
        (Tensor output, Tensor gradient) = (gradients.Workspace[layer], gradients.Gradient(layer));
        float loss = 0;
        for (int frame = 0; frame < Clip.BeatFrames; frame++)
        {
            (float wanted, bool isDownbeat) = clip.BeatAt(frame);
            float beat = BeatNetwork.Probability(output[0, BeatNetwork.BeatChannel, frame]);
            float downbeatError = BeatNetwork.Probability(output[0, BeatNetwork.DownbeatChannel, frame]) - (isDownbeat ? 1 : 0);
            gradient[0, BeatNetwork.BeatChannel, frame] = (beat - wanted) / Clip.BeatFrames;
            gradient[0, BeatNetwork.DownbeatChannel, frame] = DownbeatWeight * wanted * downbeatError / Clip.BeatFrames;
            loss -= (wanted * MathF.Log(beat + 1e-6f)) + ((1 - wanted) * MathF.Log(1 - beat + 1e-6f));
        }

        return loss / Clip.BeatFrames;
    }
}
