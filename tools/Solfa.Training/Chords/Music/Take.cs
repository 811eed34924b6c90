namespace Solfa.Training;

/// <summary>Rendered music and what is known of it.</summary>
/// <param name="Audio">The mix.</param>
/// <param name="Chords">The chords that are played, in order; anywhere else there is none.</param>
/// <param name="Beats">The beats; none if the playing is free.</param>
internal sealed record Take(float[] Audio, IReadOnlyList<ChordSegment> Chords, IReadOnlyList<Beat> Beats)
{
    /// <summary>The instruments that make the chords, alone and at their level in the mix.</summary>
    public float[] Harmony { get; init; } = Audio;

    /// <summary>Whether the lowest note is known to be each chord's bass.</summary>
    public bool IsBassKnown { get; init; } = true;

    public Key? Key { get; init; }

    public Chord? ChordAt(double seconds) =>
        Chords.FirstOrDefault(segment => segment.StartSeconds <= seconds && seconds < segment.EndSeconds).Chord;
}
