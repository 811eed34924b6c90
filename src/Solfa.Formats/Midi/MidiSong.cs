namespace Solfa.Formats;

/// <summary>What goes into a MIDI file. Everything is timed in seconds, and plays at those times whatever the clock.</summary>
/// <param name="Parts">Up to 15 parts, each with its own track and channel.</param>
/// <param name="Clock">Where the beats and bars fall, for the grid of a sequencer.</param>
internal sealed record MidiSong(IReadOnlyList<MidiPart> Parts, BeatClock Clock)
{
    /// <summary>Sharps in the key signature, or minus its flats; null for no signature.</summary>
    public (int Sharps, bool IsMinor)? KeySignature { get; init; }

    /// <summary>Texts along the timeline, such as chord names.</summary>
    public IReadOnlyList<(double Seconds, string Text)> Markers { get; init; } = [];
}

/// <summary>One instrument of a <see cref="MidiSong"/>.</summary>
/// <param name="Name">The track's name.</param>
/// <param name="Program">The General MIDI instrument, from 0 (piano).</param>
/// <param name="Notes">What it plays, each on the key nearest to its pitch. They may overlap.</param>
internal sealed record MidiPart(string Name, int Program, IReadOnlyList<Note> Notes)
{
    public int Velocity { get; init; } = 90;

    /// <summary>Bends of the whole part, in order of time.</summary>
    public IReadOnlyList<(double Seconds, double Semitones)> Bends { get; init; } = [];
}
