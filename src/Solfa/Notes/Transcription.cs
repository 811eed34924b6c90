namespace Solfa;

/// <summary>The notes of a recording, with what is needed to write them down.</summary>
public sealed class Transcription
{
    private const double DoubtfulCents = 35;

    internal Transcription(
        IReadOnlyList<Note> notes, PitchTrack contour, NoteSource source, double tuningSemitones, KeyTrack keys,
        NoteTiming timing) =>
        (Notes, Contour, Source, TuningSemitones, Keys, Timing) = (notes, contour, source, tuningSemitones, keys, timing);

    /// <summary>The notes in order of time. They overlap only if the source is <see cref="NoteSource.Polyphonic"/>.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>The pitch line that the notes were cut from.</summary>
    public PitchTrack Contour { get; }

    /// <summary>Whether the recording was taken as a solo, as a mix or as polyphony.</summary>
    public NoteSource Source { get; }

    /// <summary>
    /// Whether the recording is plainly of instruments that play several notes at once, so that these are only its tune. It is
    /// judged only where the source was not given.
    /// </summary>
    public bool IsTopLineOnly { get; internal init; }

    /// <summary>The key, as given or heard; null where there is too little to tell it by.</summary>
    public Key? Key => Keys.Key;

    /// <summary>The keys over time.</summary>
    public KeyTrack Keys { get; }

    /// <summary>The beats and bars: the accompaniment's, or else fitted to the notes.</summary>
    public BeatTrack Rhythm => Timing.Rhythm;

    /// <summary>The tempo, as given or heard; null where there is too little to tell it by.</summary>
    public double? BeatsPerMinute => Rhythm.BeatsPerMinute;

    /// <summary>The beats in a bar: quarter notes, or in 6/8 dotted quarters.</summary>
    public int BeatsPerBar => Rhythm.BeatsPerBar;

    /// <summary>The frequency of A4 that the performer kept to: as given, or within a quarter tone of 440 Hz.</summary>
    public double TuningHertz => Pitch.StandardA4Hertz * double.Exp2(TuningSemitones / 12);

    internal double TuningSemitones { get; }

    internal NoteTiming Timing { get; }

    /// <summary>
    /// The MIDI number of the note that was meant: the nearest in the performer's tuning or, about halfway between two, the one
    /// that belongs to the key.
    /// </summary>
    public int MidiOf(Note note)
    {
        var tuned = new Pitch(note.Pitch.Midi - TuningSemitones);
        int nearest = tuned.NearestMidi, other = nearest + Math.Sign(tuned.Cents);
        return Math.Abs(tuned.Cents) > DoubtfulCents && Keys.KeyAt(note.StartSeconds) is { } key
            && !IsIn(key, nearest) && IsIn(key, other) ? other : nearest;
    }

    /// <summary>The name of <see cref="MidiOf"/>, spelled for the key, such as <c>Bb3</c>.</summary>
    public string NameOf(Note note) =>
        new Pitch(MidiOf(note)).ToString(Keys.KeyAt(note.StartSeconds).GetValueOrDefault().Spell(MidiOf(note)));

    private static bool IsIn(Key key, int midi) => key.IsInSignature(key.Spell(midi));
}
