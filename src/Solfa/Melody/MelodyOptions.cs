namespace Solfa;

/// <summary>A way to find the tune of a mix.</summary>
public enum MelodyMethod
{
    /// <summary>Solfa's own method, the most accurate.</summary>
    Default,
}

/// <summary>Settings for <see cref="Melody"/>.</summary>
public sealed record MelodyOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public MelodyMethod Method { get; init; }
}
