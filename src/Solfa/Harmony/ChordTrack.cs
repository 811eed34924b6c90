namespace Solfa;

/// <summary>The chords of a recording, with its key, tuning and beats.</summary>
public sealed class ChordTrack
{
    internal ChordTrack(
        IEnumerable<ChordSegment> harmony, Key? key, double tuningHertz, BeatTrack rhythm, double durationSeconds,
        IReadOnlyList<Rest>? rests = null)
    {
        (Key, TuningHertz, Rhythm, DurationSeconds) = (key, tuningHertz, rhythm, durationSeconds);
        Rests = rests ?? [];
        HeldSegments = [.. harmony.Select(Spell)];
        Segments = Rests.Count == 0 ? HeldSegments : Rest.CutOut(HeldSegments, Rests).AsReadOnly();
    }

    /// <summary>The chords in order and without gaps, spelled for the key. A clip too short to hold a chord has none.</summary>
    public IReadOnlyList<ChordSegment> Segments { get; }

    /// <summary>The key, or null where there are no chords to tell it by.</summary>
    public Key? Key { get; }

    /// <summary>The frequency of A4, within a quarter tone or so of 440 Hz; 440 where nothing is pitched.</summary>
    public double TuningHertz { get; }

    /// <summary>The tempo, beats and bars.</summary>
    public BeatTrack Rhythm { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    internal KeyTrack Keys => new(Key, DurationSeconds);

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
        return new ChordTrack(moved, Key?.Transpose(semitones), TuningHertz, Rhythm, DurationSeconds, Rests);
    }

    private ChordSegment Spell(ChordSegment segment) =>
        segment.Chord is { } chord ? segment with { Chord = Key.GetValueOrDefault().Spell(chord) } : segment;
}
