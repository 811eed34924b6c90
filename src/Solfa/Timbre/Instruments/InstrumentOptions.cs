namespace Solfa;

/// <summary>A way to tell instruments apart.</summary>
public enum InstrumentMethod
{
    /// <summary>Solfa's own method, by far the most accurate.</summary>
    Default,

    /// <summary>A published cue: the instrument whose template of overtone ratios fits best.</summary>
    Overtones,

    /// <summary>A published cue: the instrument with the nearest time from onset to peak.</summary>
    Attack,

    /// <summary>A published cue: the instrument with the nearest steepness of attack.</summary>
    Slope,

    /// <summary>The majority of the three published cues, or the attack's verdict if all differ.</summary>
    Vote,
}

/// <summary>Settings for <see cref="Instruments.Recognize"/>.</summary>
public sealed record InstrumentOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public InstrumentMethod Method { get; init; }
}
