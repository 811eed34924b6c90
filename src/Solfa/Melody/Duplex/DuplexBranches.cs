namespace Solfa;

/// <summary>Which halves of the duplex network listen.</summary>
[Flags]
internal enum DuplexBranches
{
    Spectral = 1,
    Temporal = 2,
    Both = Spectral | Temporal,
}
