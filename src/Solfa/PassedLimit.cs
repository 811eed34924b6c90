namespace Solfa;

/// <summary>A limit that some input has passed.</summary>
/// <param name="Value">The most, or the least, that is allowed.</param>
/// <param name="Unit">What the numbers count.</param>
/// <param name="Found">What the input has; null where reading stopped at the limit.</param>
public sealed record PassedLimit(double Value, LimitUnit Unit, double? Found);

/// <summary>What a <see cref="PassedLimit"/> counts.</summary>
public enum LimitUnit
{
    /// <summary>Things that the message names, such as notes or bars.</summary>
    Items,

    /// <summary>The size of a file.</summary>
    Bytes,

    /// <summary>The length of a recording or a score.</summary>
    Seconds,

    /// <summary>Channels of audio.</summary>
    Channels,

    /// <summary>A sample rate.</summary>
    Hertz,
}
