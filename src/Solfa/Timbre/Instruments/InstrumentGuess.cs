namespace Solfa;

/// <summary>Which instrument plays, and how far to trust that.</summary>
public sealed class InstrumentGuess
{
    private const double SureProbability = 0.6;

    internal InstrumentGuess(Classification classification, bool isSolo) =>
        (Classification, IsSolo) = (classification, isSolo);

    /// <summary>The probabilities of all <see cref="Instruments.Labels"/>; empty if nothing is pitched.</summary>
    public Classification Classification { get; }

    /// <summary>
    /// Whether one instrument or voice seems to play alone. It is false for a band, whose best guess means little, and for
    /// noise and silence. The published methods cannot tell, and take any pitched sound for a solo.
    /// </summary>
    public bool IsSolo { get; }

    /// <summary>Whether the best guess has a probability under 60%, or the recording is not a solo.</summary>
    public bool IsUnsure => !IsSolo || Classification.Probability < SureProbability;

    internal static InstrumentGuess Nothing { get; } = new(Classification.Silence, isSolo: false);
}
