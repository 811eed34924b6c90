namespace Solfa;

/// <summary>Finds the calibration under which held-out examples' true classes are likeliest, by damped Newton steps.</summary>
internal static class CalibrationFit
{
    private const int Rounds = 60;
    private const double Damping = 0.5;

    // With nothing held out, a score that leads by 1 is right about 19 times in 20.
    private const float FallbackScale = 3;

    // A scale at or under zero would turn a weak scorer's answers round.
    private const float MinScale = 0.5f;

    /// <param name="heldOut">Examples with the scores that they got from a scorer which had not seen them.</param>
    /// <param name="classes">The number of classes.</param>
    /// <param name="fitsBiases">Whether biases may differ from 0.</param>
    public static Calibration Fit(IReadOnlyList<(Example Example, float[] Scores)> heldOut, int classes, bool fitsBiases)
    {
        if (heldOut.Count == 0)
        {
            return new Calibration(FallbackScale, new float[classes]);
        }

        float[] weights = Example.BalancedWeights([.. heldOut.Select(item => item.Example)]);

        // As in Platt's scaling, targets stop short of certainty, so a few faultless examples do not yield a probability of 1.
        float doubt = 1 / (weights.Sum() + 2);
        float[][] targets = [.. heldOut.Select(item => Target(item.Example.Class, classes, doubt))];
        float[][] scores = [.. heldOut.Select(item => Series.Centered(item.Scores))];
        int[] biased = fitsBiases ? [.. heldOut.Select(item => item.Example.Class).Distinct()] : [];
        var calibration = new Calibration(MinScale, new float[classes]);
        for (int round = 0; round < Rounds; round++)
        {
            calibration = calibration with { Scale = NextScale(calibration, scores, targets, weights) };
            float[][] probabilities = scores.Each(calibration.Probabilities);
            foreach (int label in biased)
            {
                calibration.Biases[label] = NextBias(calibration.Biases[label], label, probabilities, targets, weights);
            }
        }

        return calibration;
    }

    private static float[] Target(int label, int classes, float doubt)
    {
        float[] target = [.. Enumerable.Repeat(doubt / (classes - 1), classes)];
        target[label] = 1 - doubt;
        return target;
    }

    private static float NextScale(Calibration calibration, float[][] scores, float[][] targets, float[] weights)
    {
        double slope = 0, curvature = 1e-6;
        for (int index = 0; index < scores.Length; index++)
        {
            float[] probabilities = calibration.Probabilities(scores[index]);
            float expected = Series.Dot(probabilities, scores[index]);
            slope += weights[index] * (expected - Series.Dot(targets[index], scores[index]));
            float meanSquare = Series.Dot(Series.Product(probabilities, scores[index]), scores[index]);
            curvature += weights[index] * (meanSquare - (expected * expected));
        }

        double next = calibration.Scale - (slope / Math.Max(curvature, 1e-6));
        return (float)Math.Clamp(next, Math.Max(MinScale, Damping * calibration.Scale), calibration.Scale / Damping);
    }

    /// <summary>Each bias has a standard normal prior, which keeps it small where examples are few.</summary>
    private static float NextBias(float bias, int label, float[][] probabilities, float[][] targets, float[] weights)
    {
        double slope = bias, curvature = 1;
        for (int index = 0; index < probabilities.Length; index++)
        {
            float probability = probabilities[index][label];
            slope += weights[index] * (probability - targets[index][label]);
            curvature += weights[index] * probability * (1 - probability);
        }

        return (float)(bias - Math.Clamp(Damping * slope / curvature, -1, 1));
    }
}
