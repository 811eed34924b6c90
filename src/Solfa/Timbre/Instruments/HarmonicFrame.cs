using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>20 ms of a sound, seen along its harmonic series. Levels are in decibels.</summary>
internal struct HarmonicFrame
{
    public const int PartialCount = 48;
    public const int LevelCount = 4;

    /// <summary>The level of what is absent, or lies above the band that is heard.</summary>
    public const float Nothing = -200;

    /// <summary>The pitch of this frame or, if it has none, of the note that it belongs to.</summary>
    public float Hertz;

    public bool IsPitched;

    /// <summary>How much sharper than harmonic partials 3 to 5 are, in cents.</summary>
    public float MiddleStretchCents;

    /// <summary>The same for partials 6 to 10.</summary>
    public float UpperStretchCents;

    /// <summary>The level every 5 ms, which is fine enough to tell attacks apart.</summary>
    public LevelArray Levels;

    public PartialArray Partials;

    /// <summary>The noise in the gap under each partial.</summary>
    public PartialArray Gaps;

    [InlineArray(LevelCount)]
    public struct LevelArray
    {
        private float _first;
    }

    [InlineArray(PartialCount)]
    public struct PartialArray
    {
        private float _first;
    }
}
