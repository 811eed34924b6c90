namespace Solfa;

/// <summary>How far above its sound a part is written, and what that makes of its keys, notes and chords.</summary>
/// <param name="Instrument">The key of the instrument that reads it.</param>
/// <param name="Semitones">The interval within an octave.</param>
/// <param name="Steps">The same interval in letters.</param>
/// <param name="Octaves">The octaves on top of that.</param>
internal sealed record Transposition(InstrumentKey Instrument, int Semitones, int Steps, int Octaves)
{
    private const int MostSharps = 7;

    // The treble staff's middle line, B4, less a little: wind instruments reach further below it than beginners do above.
    private const int CentralMidi = 70;

    public static Transposition None { get; } = new(InstrumentKey.C, 0, 0, 0);

    public static Transposition For(InstrumentKey instrument, int medianMidi)
    {
        (int semitones, int steps) = instrument switch
        {
            InstrumentKey.BFlat => (2, 1),
            InstrumentKey.EFlat => (9, 5),
            InstrumentKey.F => (7, 4),
            _ => (0, 0),
        };
        int octaves = (int)Math.Round((CentralMidi - medianMidi - semitones) / 12.0);
        return semitones == 0 ? None : new Transposition(instrument, semitones, steps, octaves);
    }

    /// <summary>The key as written, whose signature never needs a double sharp or flat.</summary>
    public Key Of(Key sounding) => Semitones == 0 && Math.Abs(sounding.Sharps) <= MostSharps
        ? sounding
        : Key.FromPitchClass(sounding.Tonic.PitchClass + Semitones, sounding.Mode);

    public Chord Of(Chord chord, Key sounding) =>
        Of(sounding) == sounding ? chord : Of(sounding).Spell(chord.Transpose(Semitones));

    public (NoteName Name, int Octave) Of(ScoreNote note, Key sounding)
    {
        var pitch = new Pitch(note.Pitch.NearestMidi + Semitones + (12 * Octaves));
        NoteName name = Of(sounding).Respell(note.Spelling, sounding);
        return (name, pitch.OctaveAs(name));
    }
}
