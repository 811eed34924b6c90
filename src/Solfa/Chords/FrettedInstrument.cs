namespace Solfa;

/// <summary>An instrument whose chord shapes Solfa knows.</summary>
public enum FrettedInstrument
{
    /// <summary>Six strings, tuned E A D G B E.</summary>
    Guitar,

    /// <summary>Four strings, tuned G C E A.</summary>
    Ukulele,
}
