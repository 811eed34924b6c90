namespace Solfa;

/// <summary>What a take holds in the place of a written rest.</summary>
/// <param name="Verdict">Whether the rest was kept.</param>
/// <param name="HeldSeconds">How long the note before it went on.</param>
internal readonly record struct HeardRest(RestVerdict Verdict, double HeldSeconds)
{
    // A note dies away into a rest, and the next is scooped out of it.
    private const double EdgeSeconds = 0.07;
    private const double LeastHeldShare = 0.6;
    private const double LeastSoundSeconds = 0.1;
    private const double LeastAddedSeconds = 0.15;
    private const double SameNoteSemitones = 0.8;
    private const float ClearAttack = 0.9f;

    public static HeardRest Between(SungFrames take, double startSeconds, double endSeconds, double midiBefore)
    {
        int first = take.FrameAt(startSeconds + EdgeSeconds), end = take.FrameAt(endSeconds - EdgeSeconds), frame = first;
        while (frame < end && take.Attacks[frame] < ClearAttack && Math.Abs(take.Midi[frame] - midiBefore) <= SameNoteSemitones)
        {
            frame++;
        }

        double heldSeconds = (frame - first) * take.HopSeconds;
        double addedSeconds = take.SungBetween(frame * take.HopSeconds, end * take.HopSeconds).Length * take.HopSeconds;
        bool isHeld = heldSeconds >= Math.Max(LeastSoundSeconds, LeastHeldShare * (end - first) * take.HopSeconds);
        return new HeardRest(
            isHeld ? RestVerdict.HeldThrough : addedSeconds >= LeastAddedSeconds ? RestVerdict.NoteAdded : RestVerdict.Kept,
            heldSeconds > 0 ? heldSeconds + EdgeSeconds : 0);
    }
}
