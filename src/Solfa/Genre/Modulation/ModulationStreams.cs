namespace Solfa;

/// <summary>
/// The eight vectors of the published method, by their published names: static (MS) and dynamic (MD), alone and joined.
/// </summary>
[Flags]
public enum ModulationStreams
{
    /// <summary>Static mel cepstra.</summary>
    Msmfcc = 1,

    /// <summary>Static octave-based spectral contrast.</summary>
    Msosc = 2,

    /// <summary>Static normalised audio spectral envelope.</summary>
    Msnase = 4,

    /// <summary>Dynamic mel cepstra.</summary>
    Mdmfcc = 8,

    /// <summary>Dynamic octave-based spectral contrast.</summary>
    Mdosc = 16,

    /// <summary>Dynamic normalised audio spectral envelope.</summary>
    Mdnase = 32,

    /// <summary>The three static vectors, joined.</summary>
    Mscomb = 64,

    /// <summary>The three dynamic vectors, joined.</summary>
    Mdcomb = 128,

    /// <summary>All eight.</summary>
    All = 255,
}
