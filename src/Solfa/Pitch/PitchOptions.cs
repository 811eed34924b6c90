namespace Solfa;

/// <summary>A way to find the pitch of one voice or instrument.</summary>
public enum PitchMethod
{
    /// <summary>Solfa's own method, the most accurate.</summary>
    Default,

    /// <summary>The published method's first version: the strongest peak of the spectrum, which is often an overtone.</summary>
    StrongestPeak,

    /// <summary>The published method: the lowest peak that reaches a tenth of the strongest.</summary>
    FirstPeak,
}

/// <summary>Settings for <see cref="PitchTracker"/>.</summary>
public sealed record PitchOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public PitchMethod Method { get; init; }

    /// <summary>For a live tracker: gives each frame 10 ms sooner, without the next to correct it, for a display.</summary>
    public bool PreferLowLatency { get; init; }
}
