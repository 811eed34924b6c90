namespace Solfa.Studio;

/// <summary>One take in the practice history.</summary>
/// <param name="Kind">The room's word for it: <c>note</c>, <c>song</c> or <c>chords</c>.</param>
/// <param name="Title">What was practised.</param>
/// <param name="Accuracy">The mark, from 0 to 100.</param>
/// <param name="Seconds">The length of the take.</param>
internal sealed record PastTake(string Kind, string Title, double Accuracy, double Seconds)
{
    /// <summary>Given by the history, and never used twice.</summary>
    public long Id { get; init; }

    public DateTimeOffset Time { get; init; } = DateTimeOffset.UtcNow;

    public bool HasRecording { get; init; }

    public TakeDetails Details { get; init; } = new();
}
