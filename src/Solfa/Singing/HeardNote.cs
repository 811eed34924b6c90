namespace Solfa;

/// <summary>What a take holds in the place of one written note.</summary>
/// <param name="Note">When it was sung, and at what pitch in the singer's tuning.</param>
/// <param name="SungSeconds">How much of that time has a pitch.</param>
/// <param name="HeldShare">How much of that stays on the note.</param>
/// <param name="DriftCents">How far its second half lies above its first.</param>
/// <param name="HasEntry">Whether its start can be heard, which it cannot when a pitch is repeated without a break.</param>
internal sealed record HeardNote(Note Note, double SungSeconds, double HeldShare, double DriftCents, bool HasEntry)
{
    // Less than this is the tail of a neighbour, of which the aligner may give a note that is left out one whole step.
    private const double LeastWrittenShare = 0.2;
    private const double AlwaysEnoughSeconds = 0.12;
    private const double NeverEnoughSeconds = Aligner.StepSeconds + 0.005;

    // What comes long after a note should have ended is no part of it.
    private const double MostWrittenShare = 2;
    private const double OverhangSeconds = 0.3;

    private const double ReleaseSeconds = 0.05;
    private const double AttackReachSeconds = 0.06;
    private const float LeastAttack = 0.2f;

    /// <summary>What became of the written rest after it, if there is one.</summary>
    public HeardRest Rest { get; init; }

    /// <summary>Measures the stretch of the take that the aligner gave a note; null if next to nothing is sung there.</summary>
    public static HeardNote? Between(
        SungFrames take, double startSeconds, double endSeconds, double dueSeconds, bool repeatsPitch, bool hasRest)
    {
        double restEndSeconds = endSeconds;
        int first = take.FrameAt(startSeconds), end = take.FrameAt(endSeconds);

        // The aligner's steps are coarser than the frames.
        int attack = Array.FindIndex(take.Attacks, first, take.FrameAt(startSeconds + AttackReachSeconds) - first, IsAttack);
        first = attack >= 0 && attack < end ? attack : first;
        while (first < end && float.IsNaN(take.Midi[first]))
        {
            first++;
        }

        double mostSeconds = hasRest ? dueSeconds + ReleaseSeconds : (MostWrittenShare * dueSeconds) + OverhangSeconds;
        end = Math.Min(end, take.FrameAt((first * take.HopSeconds) + mostSeconds));
        while (end > first && float.IsNaN(take.Midi[end - 1]))
        {
            end--;
        }

        (startSeconds, endSeconds) = (first * take.HopSeconds, end * take.HopSeconds);
        float[] sung = take.SungBetween(startSeconds, endSeconds);
        if (sung.Length * take.HopSeconds < Math.Clamp(LeastWrittenShare * dueSeconds, NeverEnoughSeconds, AlwaysEnoughSeconds))
        {
            return null;
        }

        double center = Contour.Center(sung);
        float[] held = Contour.Inliers(sung, center);
        Range entry = take.FrameAt(startSeconds - AttackReachSeconds)..take.FrameAt(startSeconds + AttackReachSeconds);
        bool hasEntry = !repeatsPitch || take.Attacks[entry].Any(IsAttack);
        var note = new Note(startSeconds, endSeconds, new Pitch(center));
        double heldShare = (double)held.Length / sung.Length;
        return new HeardNote(note, sung.Length * take.HopSeconds, heldShare, 100 * Contour.Drift(held), hasEntry)
        {
            Rest = hasRest && double.IsFinite(restEndSeconds)
                ? HeardRest.Between(take, startSeconds + dueSeconds, restEndSeconds, center)
                : default,
        };
    }

    private static bool IsAttack(float strength) => strength >= LeastAttack;
}
