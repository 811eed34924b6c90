namespace Solfa;

/// <summary>The two formulas for mels that are in use.</summary>
public enum MelScale
{
    /// <summary>Slaney's Auditory Toolbox (1998): linear under 1 kHz and logarithmic above, with bands of equal area.</summary>
    Slaney,

    /// <summary>The HTK Book: 2595 log10(1 + f / 700), with bands of equal height.</summary>
    Htk,
}
