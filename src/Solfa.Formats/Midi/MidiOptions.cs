namespace Solfa.Formats;

/// <summary>What <see cref="MidiFile"/> writes besides the notes.</summary>
public sealed record MidiOptions
{
    /// <summary>Whether to write <see cref="Score.Part"/> alone, rather than all the parts.</summary>
    public bool IsPartOnly { get; init; }

    /// <summary>
    /// Whether the bars count steadily from 0 seconds at <see cref="Score.MarkedTempo"/>, as in a project that was recorded to a
    /// click, rather than follow the score's own tempos. The notes sound at the same times either way.
    /// </summary>
    public bool IsSteady { get; init; }

    /// <summary>
    /// The pitch line that the notes of <see cref="Score.Part"/> were cut from. The pitch wheel then follows its scoops, vibrato
    /// and tuning, over ±2 semitones.
    /// </summary>
    public PitchTrack? PitchBends { get; init; }
}
