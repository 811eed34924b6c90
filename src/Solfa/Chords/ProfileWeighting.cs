namespace Solfa;

/// <summary>
/// How much a bin of the spectrum adds to a pitch class profile, by its distance d from the note (1 is a quarter tone).
/// </summary>
public enum ProfileWeighting
{
    /// <summary>Every bin counts in full.</summary>
    Uniform,

    /// <summary>1 − d.</summary>
    Linear,

    /// <summary>(1 − d)².</summary>
    Quadratic,
}
