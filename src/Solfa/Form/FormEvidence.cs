namespace Solfa;

/// <summary>The answers of the <see cref="FormNetwork"/> for each bar of a recording.</summary>
internal sealed class FormEvidence
{
    private readonly float[][] _pairLogOdds;

    public FormEvidence(FormFeatures features, FormNetwork network)
    {
        (_pairLogOdds, Roles, StartLogOdds) =
            (new float[features.Count][], new float[features.Count][], new float[features.Count]);
        NetworkStream stream = null!;
        int given = 0;
        stream = new NetworkStream(network.Whole, Keep);
        var input = new float[FormFeatures.Size];
        for (int bar = 0; bar < features.Count; bar++)
        {
            features.Write(bar, input);
            stream.Write(input);
        }

        stream.Flush();

        void Keep(int column)
        {
            stream.Output(network.Pairs).ReadColumn(column, _pairLogOdds[given] = new float[FormFeatures.Rows]);
            var outputs = new float[network.Bars.Size];
            stream.Output(network.Bars).ReadColumn(column, outputs);
            StartLogOdds[given] = outputs[FormNetwork.StartChannel];
            LogOdds.Normalize(Roles[given] = outputs[FormNetwork.FirstRoleChannel..]);
            given++;
        }
    }

    public float[] StartLogOdds { get; }

    /// <summary>For each bar, the log probability of each <see cref="SectionRole"/>.</summary>
    public float[][] Roles { get; }

    /// <summary>
    /// The probability that two bars lie in sections with the same music; null if they are too far apart to tell.
    /// </summary>
    public float? Sameness(int bar, int other) => Math.Abs(other - bar) > FormFeatures.MaxLagBars
        ? null
        : LogOdds.ToProbability(
            (_pairLogOdds[bar][FormFeatures.MaxLagBars + other - bar] + _pairLogOdds[other][FormFeatures.MaxLagBars
                + bar - other]) / 2);
}
