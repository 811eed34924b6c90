namespace Solfa;

/// <summary>The mean answers of the <see cref="FormNetwork"/>s for each bar of a recording.</summary>
internal sealed class FormEvidence
{
    private readonly float[][] _pairLogOdds;

    public FormEvidence(FormFeatures features, FormNetwork[] members)
    {
        (_pairLogOdds, Roles, StartLogOdds) =
            (new float[features.Count][], new float[features.Count][], new float[features.Count]);
        NetworkStream[] streams = Array.ConvertAll(members, network => Listen(network, share: 1f / members.Length));
        var input = new float[FormFeatures.Size];
        for (int bar = 0; bar < features.Count; bar++)
        {
            (_pairLogOdds[bar], Roles[bar]) = (new float[FormFeatures.Rows], new float[FormNetwork.Roles]);
            features.Write(bar, input);
            foreach (NetworkStream stream in streams)
            {
                stream.Write(input);
            }
        }

        Array.ForEach(streams, stream => stream.Flush());
        Array.ForEach(Roles, roles => LogOdds.Normalize(roles));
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

    /// <summary>A stream that adds one network's share to the answers.</summary>
    private NetworkStream Listen(FormNetwork network, float share)
    {
        float[] pairs = new float[FormFeatures.Rows], outputs = new float[network.Bars.Size];
        int bar = 0;
        NetworkStream stream = null!;
        return stream = new NetworkStream(network.Whole, column =>
        {
            stream.Output(network.Pairs).ReadColumn(column, pairs);
            Simd.AddScaled(_pairLogOdds[bar], pairs, share);
            stream.Output(network.Bars).ReadColumn(column, outputs);
            Simd.AddScaled(Roles[bar], outputs.AsSpan(FormNetwork.FirstRoleChannel), share);
            StartLogOdds[bar++] += share * outputs[FormNetwork.StartChannel];
        });
    }
}
