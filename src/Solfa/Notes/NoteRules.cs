namespace Solfa;

/// <summary>How a <see cref="NoteDecoder"/> reads the probabilities of one network.</summary>
/// <param name="OnsetThreshold">The height of a peak in the onset probability that starts a note.</param>
/// <param name="InsideThreshold">The probability from which a note is sounding.</param>
/// <param name="LeansToScale">Whether a wavering note leans to the <see cref="HeardScale"/>.</param>
internal sealed record NoteRules(float OnsetThreshold, float InsideThreshold, bool LeansToScale)
{
    /// <summary>A take's notes are reported as they were performed, since its performer wants to know that.</summary>
    public static NoteRules Solo { get; } = new(OnsetThreshold: 0.3f, InsideThreshold: 0.5f, LeansToScale: false);

    /// <summary>A record's notes are a tune to learn.</summary>
    public static NoteRules Mix { get; } = new(OnsetThreshold: 0.17f, InsideThreshold: 0.3f, LeansToScale: true);
}
