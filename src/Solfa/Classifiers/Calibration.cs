using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Turns scores into probabilities: the softmax of the scores times a scale, plus a bias for each class.</summary>
internal sealed record Calibration(float Scale, float[] Biases)
{
    /// <exception cref="SolfaException">The model is damaged.</exception>
    public static Calibration Read(ModelFile file, int classes) =>
        new(file.Numbers("calibration.scale", 1)[0], file.Numbers("calibration.biases", classes));

    public float[] Probabilities(float[] scores)
    {
        var logOdds = new float[scores.Length];
        TensorPrimitives.MultiplyAdd(scores, Scale, Biases, logOdds);
        float[] probabilities = Softmax.Of(logOdds);
        return Array.TrueForAll(probabilities, float.IsFinite)
            ? probabilities
            : throw ModelFile.Damaged("its numbers are out of range");
    }

    public void Save(ModelFile file)
    {
        file.Add("calibration.scale", [Scale]);
        file.Add("calibration.biases", Biases);
    }
}
