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

    /// <summary>Our own rule for joining the three cues: their majority, or the attack's verdict if all differ.</summary>
    Vote,
}

/// <summary>Settings for <see cref="Instruments.Recognize"/>.</summary>
public sealed record InstrumentOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public InstrumentMethod Method { get; init; }

    /// <summary>
    /// References of your own for the published cues, in place of the bundled ones. The answer is then one of their labels, and
    /// the default method is <see cref="InstrumentMethod.Vote"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The model's features are not <see cref="FeatureKind.Cues"/>.</exception>
    public Classifier? References
    {
        get;
        init => field = value is null or { Scorer: CueModel }
            ? value
            : throw new ArgumentException("The model must be trained on the published cues.", nameof(value));
    }
}
