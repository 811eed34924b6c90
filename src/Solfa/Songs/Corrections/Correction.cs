namespace Solfa;

/// <summary>
/// Something that a person knows better than Solfa heard it. It is anchored in time, not to what was heard, so it still holds
/// after a new analysis.
/// </summary>
public abstract record Correction
{
    private protected Correction()
    {
    }

    /// <summary>Whether its numbers make sense.</summary>
    internal abstract bool IsValid { get; }

    internal abstract Performance ApplyTo(Performance performance);

    /// <summary>The same for a song that is some semitones higher.</summary>
    internal virtual Correction Transpose(int semitones) => this;

    private protected static bool IsStretch(double startSeconds, double endSeconds) =>
        startSeconds >= 0 && endSeconds > startSeconds && double.IsFinite(endSeconds);
}

/// <summary>A correction of the music in one stretch, which may be wanted in each repeat of its section too.</summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends.</param>
public abstract record PassageCorrection(double StartSeconds, double EndSeconds) : Correction
{
    internal override bool IsValid => IsStretch(StartSeconds, EndSeconds);
}
