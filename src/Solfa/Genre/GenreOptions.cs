namespace Solfa;

/// <summary>The ways to tell a genre.</summary>
public enum GenreMethod
{
    /// <summary>Timbre, rhythm and harmony under 7.2 kHz. The most accurate, and least moved by codec and bandwidth.</summary>
    Default,

    /// <summary>
    /// The published method: modulation spectra of MFCC, spectral contrast and the MPEG-7 envelope, with PCA and LDA.
    /// </summary>
    Modulation,
}

/// <summary>Settings for <see cref="Genre"/>.</summary>
public sealed record GenreOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public GenreMethod Method { get; init; }
}
