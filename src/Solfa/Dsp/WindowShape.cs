namespace Solfa;

/// <summary>A taper for frames, in its periodic form. Harris (1978) compares them.</summary>
public enum WindowShape
{
    /// <summary>A raised cosine: the usual choice.</summary>
    Hann,

    /// <summary>A raised cosine on a pedestal, whose nearest side lobe is lower.</summary>
    Hamming,

    /// <summary>Wider peaks, and less leakage.</summary>
    Blackman,

    /// <summary>No taper.</summary>
    Rectangular,
}
