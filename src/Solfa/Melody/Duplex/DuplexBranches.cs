namespace Solfa;

/// <summary>Which halves of the duplex network listen.</summary>
[Flags]
internal enum DuplexBranches
{
    Spectral = 1,
    Temporal = 2,
    Both = Spectral | Temporal,

    /// <summary>The temporal branch goes without its high-pass filter.</summary>
    FullBand = 4,
    TemporalFullBand = Temporal | FullBand,
}
