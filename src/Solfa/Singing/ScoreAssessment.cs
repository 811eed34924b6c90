namespace Solfa;

/// <summary>How well a score was sung.</summary>
public sealed class ScoreAssessment
{
    internal ScoreAssessment(Score score, PitchTrack contour, SungNote[] notes) =>
        (Score, Contour, Notes) = (score, contour, notes.AsReadOnly());

    /// <summary>What was to be sung.</summary>
    public Score Score { get; }

    /// <summary>The pitch of the take over time.</summary>
    public PitchTrack Contour { get; }

    /// <summary>One for each note of the part's <see cref="ScorePart.Line"/>.</summary>
    public IReadOnlyList<SungNote> Notes { get; }

    /// <summary>The overall mark, from 0 to 100. A free take is marked on what it covers.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>The share of the written notes that the take reaches, from 0 to 1.</summary>
    public double Covered { get; internal init; }

    /// <summary>The bars that it reaches, of all the score's <see cref="Score.Bars"/>.</summary>
    public int CoveredBars { get; internal init; }

    /// <summary>How far above the score the take is: whole octaves, or any amount in a free take.</summary>
    public double TranspositionSemitones { get; internal init; }

    /// <summary>A free take's tempo over the score's; otherwise 1.</summary>
    public double TempoRatio { get; internal init; } = 1;

    /// <summary>Whether the take holds the tune at all, rather than silence or something else.</summary>
    public bool IsRecognized =>
        Advice[0].Kind is not (AdviceKind.NothingHeard or AdviceKind.NothingToSing or AdviceKind.NotRecognized);

    /// <summary>What to work on, the most important first. There is always something.</summary>
    public IReadOnlyList<Advice> Advice { get; internal init; } = [];
}
