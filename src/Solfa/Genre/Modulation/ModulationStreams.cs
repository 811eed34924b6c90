namespace Solfa;

/// <summary>
/// The eight vectors of the published method, by their published names: static (MS) and dynamic (MD), alone and joined.
/// </summary>
[Flags]
internal enum ModulationStreams
{
    Msmfcc = 1,
    Msosc = 2,
    Msnase = 4,
    Mdmfcc = 8,
    Mdosc = 16,
    Mdnase = 32,
    Mscomb = 64,
    Mdcomb = 128,
    All = 255,
}
