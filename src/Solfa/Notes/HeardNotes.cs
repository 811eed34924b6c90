using System.Numerics;

namespace Solfa;

/// <summary>Notes as they were performed, before any key or tempo is put to them.</summary>
/// <param name="Notes">The notes in order.</param>
/// <param name="Contour">The pitch line that they were cut from.</param>
/// <param name="Clarity">The share of the sound, by amplitude, that repeats cleanly at the tracked pitch.</param>
internal sealed record HeardNotes(Note[] Notes, PitchTrack Contour, double Clarity)
{
    public const double SoloClarity = 0.55;

    private const int FewestPitchClassesForKey = 3;
    private const int FewestNotesForTuning = 4;

    // Under this the notes' fractions of a semitone are scattered, and say nothing of a tuning.
    private const double LeastTuningAgreement = 0.3;

    public bool IsSolo => Clarity >= SoloClarity;

    /// <param name="options">What the user has given.</param>
    /// <param name="harmony">The recording's chords and beats, which give an accompanied tune its key and tempo.</param>
    public Transcription Transcribe(NoteOptions options, ChordTrack? harmony = null)
    {
        NoteSource source = options.Source switch
        {
            NoteSource.Auto => IsSolo ? NoteSource.Solo : NoteSource.Mix,
            NoteSource.Voice => NoteSource.Mix,
            _ => options.Source,
        };
        ChordTrack? accompaniment = source == NoteSource.Solo ? null : harmony;
        double tuning = options.A4Hertz is { } a4Hertz ? ConcertPitch.SemitonesAbove440(a4Hertz) : TuningSemitones();
        KeyTrack keys = options.Key is { } given ? new KeyTrack(given, Contour.DurationSeconds)
            : accompaniment?.Key is not null ? accompaniment.Keys
            : FindKey(tuning);
        var timing = NoteTiming.Of(Notes, options, accompaniment?.Rhythm);
        return new Transcription(Notes.AsReadOnly(), Contour, source, tuning, keys, timing)
        {
            IsTopLineOnly = options.Source == NoteSource.Auto && accompaniment is not null && IsPlayedInChords(accompaniment),
        };
    }

    /// <summary>Whether chords sound for much of the time, and nobody to speak of sings.</summary>
    private bool IsPlayedInChords(ChordTrack harmony)
    {
        const double LeastChordShare = 0.4, MostSungShare = 0.2;
        double chordSeconds = harmony.Segments.Where(segment => segment.Chord is not null).Sum(segment => segment.Seconds);
        return chordSeconds > LeastChordShare * harmony.DurationSeconds
            && Notes.Count(note => note.IsSung == true) <= MostSungShare * Notes.Length;
    }

    /// <summary>The circular mean of the notes' fractions of a semitone.</summary>
    private double TuningSemitones()
    {
        Complex sum = Complex.Zero;
        foreach (Note note in Notes)
        {
            sum += Complex.FromPolarCoordinates(note.DurationSeconds, Math.Tau * note.Pitch.Midi);
        }

        bool agree = sum.Magnitude >= LeastTuningAgreement * Notes.Sum(note => note.DurationSeconds);
        return agree && Notes.Length >= FewestNotesForTuning ? sum.Phase / Math.Tau : 0;
    }

    private KeyTrack FindKey(double tuningSemitones)
    {
        var seconds = new float[12];
        foreach (Note note in Notes)
        {
            seconds[PitchClassOf(note)] += (float)note.DurationSeconds;
        }

        if (seconds.Count(heard => heard > 0) < FewestPitchClassesForKey)
        {
            return new KeyTrack(key: null, Contour.DurationSeconds);
        }

        (Key key, bool isUnsure) = KeyFinder.OfTune(seconds, PitchClassOf(Notes[^1]));
        return new KeyTrack(key, Contour.DurationSeconds) { IsUnsure = isUnsure };

        int PitchClassOf(Note note) => new Pitch(note.Pitch.Midi - tuningSemitones).NearestMidi % 12;
    }
}
