namespace Solfa;

/// <summary>The mean answers of the <see cref="FormNetwork"/>s for each bar of a recording.</summary>
internal sealed class FormEvidence
{
    private readonly float[][] _pairLogOdds;

    public FormEvidence(FormFeatures features, Ensemble<FormNetwork> model)
    {
        (_pairLogOdds, Roles, StartLogOdds) =
            (new float[features.Count][], new float[features.Count][], new float[features.Count]);
        float[] pairs = new float[FormFeatures.Rows], outputs = new float[model.Members[0].Bars.Size];
        NetworkStream stream = null!;
        int given = 0;
        stream = new NetworkStream(model.Whole, column => Keep(given++, column));
        var input = new float[FormFeatures.Size];
        for (int bar = 0; bar < features.Count; bar++)
        {
            features.Write(bar, input);
            stream.Write(input);
        }

        stream.Flush();

        void Keep(int bar, int column)
        {
            (_pairLogOdds[bar], Roles[bar]) = (new float[FormFeatures.Rows], new float[FormNetwork.Roles]);
            foreach (FormNetwork network in model.Members)
            {
                stream.Output(network.Pairs).ReadColumn(column, pairs);
                Simd.AddScaled(_pairLogOdds[bar], pairs, model.Share);
                stream.Output(network.Bars).ReadColumn(column, outputs);
                Simd.AddScaled(Roles[bar], outputs.AsSpan(FormNetwork.FirstRoleChannel), model.Share);
                StartLogOdds[bar] += model.Share * outputs[FormNetwork.StartChannel];
            }

            LogOdds.Normalize(Roles[bar]);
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
        : LogOdds.ToProbability((PairLogOdds(bar, other) + PairLogOdds(other, bar)) / 2);

    private float PairLogOdds(int bar, int other) => _pairLogOdds[bar][FormFeatures.MaxLagBars + other - bar];
}
