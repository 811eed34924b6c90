namespace Solfa.Training;

/// <summary>Each method writes the weighted gradient of some of an output's values in one column, and gives their loss.</summary>
internal static class CrossEntropy
{
    /// <summary>Of one among exclusive answers. Values count through the rows and, within each, the channels.</summary>
    public static float OfChoice(Backpropagation gradients, Layer output, int column, Range values, int right, float weight)
    {
        Span<float> all = stackalloc float[output.Size];
        gradients.Workspace[output].ReadColumn(column, all);
        Span<float> scores = all[values];
        LogOdds.Normalize(scores);
        Tensor gradient = gradients.Gradient(output);
        for (int answer = 0; answer < scores.Length; answer++)
        {
            (int row, int channel) = Math.DivRem(values.Start.Value + answer, output.Channels);
            gradient[row, channel, column] = weight * (MathF.Exp(Math.Max(scores[answer], -30)) - (answer == right ? 1 : 0));
        }

        return -scores[right];
    }

    public static float OfYesOrNo(Backpropagation gradients, Layer output, int column, int channel, bool isYes, float weight)
    {
        float probability = LogOdds.ToProbability(gradients.Workspace[output][0, channel, column]);
        gradients.Gradient(output)[0, channel, column] = weight * (probability - (isYes ? 1 : 0));
        return -MathF.Log((isYes ? probability : 1 - probability) + 1e-6f);
    }
}
