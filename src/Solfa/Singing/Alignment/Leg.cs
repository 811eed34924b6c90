namespace Solfa;

/// <summary>A stretch of a take that follows the score without a jump.</summary>
/// <param name="FirstNote">The index of the note that it starts on.</param>
/// <param name="Starts">The start of each note that it reaches, and the end of the score's last if it gets past that.</param>
/// <param name="EndSeconds">When the next leg starts, or infinity.</param>
internal sealed record Leg(int FirstNote, double[] Starts, double EndSeconds)
{
    public static Leg None { get; } = new(0, [], double.PositiveInfinity);
}
