namespace Solfa;

/// <summary>How well one note was held. The measurements are null when nothing was heard.</summary>
public sealed class NoteAssessment
{
    internal NoteAssessment(Pitch target, double targetHertz, PitchTrack contour) =>
        (Target, TargetHertz, Contour) = (target, targetHertz, contour);

    /// <summary>The note that was to be sung.</summary>
    public Pitch Target { get; }

    /// <summary>Its frequency in the chosen tuning.</summary>
    public double TargetHertz { get; }

    /// <summary>The pitch of the take over time.</summary>
    public PitchTrack Contour { get; }

    /// <summary>The frequency that was sung: the centre of any vibrato.</summary>
    public double? SungHertz { get; internal init; }

    /// <summary>How far above the target that is, in cents.</summary>
    public double? DeviationCents => SungHertz is { } hertz ? Credit.OctaveCents * Math.Log2(hertz / TargetHertz) : null;

    /// <summary>How far above the target that is, in hertz.</summary>
    public double? DeviationHertz => SungHertz - TargetHertz;

    /// <summary>How far above the target that is, as a percentage of its frequency.</summary>
    public double? DeviationPercent => 100 * DeviationHertz / TargetHertz;

    /// <summary>The standard deviation of the pitch once any vibrato is taken out. Under 15 cents is steady.</summary>
    public double? WaverCents { get; internal init; }

    /// <summary>The vibrato, if there is one.</summary>
    public Vibrato? Vibrato { get; internal init; }

    /// <summary>How long the note was held.</summary>
    public double HeldSeconds { get; internal init; }

    /// <summary>The mark, from 0 to 100.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>What to work on, the most important first. There is always something.</summary>
    public IReadOnlyList<Advice> Advice { get; internal init; } = [Solfa.Advice.NothingHeard];
}
