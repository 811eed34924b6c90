namespace Solfa;

/// <summary>Makes probabilities mean what they say.</summary>
internal static class TemperatureFit
{
    private const double Lowest = 0.02, Step = 1.05;
    private const int Steps = 150;

    /// <summary>The temperature under which the right classes are likeliest.</summary>
    public static float Best(IReadOnlyList<(float[] Scores, int Class)> cases) => Enumerable.Range(0, Steps)
        .Select(step => (float)(Lowest * Math.Pow(Step, step)))
        .MaxBy(temperature => cases.Sum(item => Math.Log(Softmax.Of(item.Scores, temperature)[item.Class] + 1e-9)));
}
