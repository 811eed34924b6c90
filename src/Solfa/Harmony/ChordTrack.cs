namespace Solfa;

/// <summary>The chords of a recording, with its key, tuning and beats.</summary>
public sealed class ChordTrack
{
    internal ChordTrack(
        IEnumerable<ChordSegment> harmony, Key? key, double tuningHertz, BeatTrack rhythm, double durationSeconds,
        IReadOnlyList<Rest>? rests = null)
        : this(harmony, new KeyTrack(key, durationSeconds), tuningHertz, rhythm, durationSeconds, rests)
    {
    }

    internal ChordTrack(
        IEnumerable<ChordSegment> harmony, KeyTrack keys, double tuningHertz, BeatTrack rhythm, double durationSeconds,
        IReadOnlyList<Rest>? rests = null)
    {
        (Keys, TuningHertz, Rhythm, DurationSeconds) = (keys, tuningHertz, rhythm, durationSeconds);
        Rests = rests ?? [];
        HeldSegments = [.. harmony.Select(Spell)];
        Segments = Rests.Count == 0 ? HeldSegments : Rest.CutOut(HeldSegments, Rests).AsReadOnly();
    }

    /// <summary>The chords in order and without gaps, spelled for the key. A clip too short to hold a chord has none.</summary>
    public IReadOnlyList<ChordSegment> Segments { get; }

    /// <summary>The key that lasts longest, or null where there are no chords to tell it by.</summary>
    public Key? Key => Keys.Key;

    /// <summary>The keys over time.</summary>
    public KeyTrack Keys { get; }

    /// <summary>The sections in order and without gaps, or none where the form is not known.</summary>
    public IReadOnlyList<Section> Sections { get; internal init; } = [];

    /// <summary>The frequency of A4, within a quarter tone or so of 440 Hz; 440 where nothing is pitched.</summary>
    public double TuningHertz { get; }

    /// <summary>The tempo, beats and bars.</summary>
    public BeatTrack Rhythm { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The harmony, as a chart shows it: each chord holds through its rests.</summary>
    public IReadOnlyList<ChordSegment> HeldSegments { get; }

    /// <summary>Where the player damped the sound.</summary>
    internal IReadOnlyList<Rest> Rests { get; }

    /// <summary>Each chord once, in order of first appearance.</summary>
    internal IEnumerable<Chord> DistinctChords => Segments.Select(segment => segment.Chord).OfType<Chord>().Distinct();

    /// <summary>The same track some semitones higher, spelled for its new key. A capo on fret n needs the shapes of −n.</summary>
    public ChordTrack Transpose(int semitones)
    {
        if (semitones % 12 == 0)
        {
            return this;
        }

        IEnumerable<ChordSegment> moved =
            HeldSegments.Select(segment => segment with { Chord = segment.Chord?.Transpose(semitones) });
        return new ChordTrack(
            moved, Keys.Transpose(semitones), TuningHertz, Rhythm, DurationSeconds, Rests)
        { Sections = Sections };
    }

    private ChordSegment Spell(ChordSegment segment) => segment.Chord is { } chord
        ? segment with { Chord = Keys.KeyAt((segment.StartSeconds + segment.EndSeconds) / 2).GetValueOrDefault().Spell(chord) }
        : segment;
}
