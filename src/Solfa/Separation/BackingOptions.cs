namespace Solfa;

/// <summary>Settings for <see cref="Backing"/>.</summary>
public sealed record BackingOptions : AnalysisOptions
{
    /// <summary>The share of the voice's amplitude that stays in the backing as a guide: 0 for none, 1 for all.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 0 to 1.</exception>
    public double VoiceLevel
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The voice's level must be from 0 to 1.");
    }
}
