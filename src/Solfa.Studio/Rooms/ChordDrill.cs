namespace Solfa.Studio;

/// <summary>One bar of a drill, as it was played.</summary>
/// <param name="Expected">The chord that was due.</param>
/// <param name="Heard">The chord that sounded longest, if any.</param>
/// <param name="RightShare">The share of the bar in which the expected chord sounded.</param>
internal sealed record DrillBar(Chord Expected, Chord? Heard, double RightShare)
{
    public bool IsRight => Heard is { } heard && ChordMarking.Matches(Expected, heard);
}

/// <summary>A progression to play to a metronome, one chord to a bar of four beats, after a bar of counting in.</summary>
internal sealed record ChordDrill(IReadOnlyList<Chord> Progression, double BeatsPerMinute, int BarCount)
{
    public const int MaxChords = 32;
    public const int MaxBars = 128;

    private const int BeatsPerBar = 4;
    private const double RingingShare = 0.4;
    private const double EarlySeconds = 0.25;

    private static readonly char[] Separators = [' ', '\t', '\u00A0', '\u3000', ',', '，', '、', ';', '|', '–', '—', '→'];

    public double BarSeconds => BeatsPerBar * 60 / BeatsPerMinute;

    /// <summary>Reads chords as people type them: apart by spaces, commas, bar lines or dashes.</summary>
    /// <exception cref="SolfaException">A word is not a chord, or there are none or too many.</exception>
    public static Chord[] ParseProgression(string text)
    {
        string[] words = [.. text.Split(Separators, StringSplitOptions.RemoveEmptyEntries).SelectMany(SplitAtHyphens)];
        return words.Length is > 0 and <= MaxChords
            ? Array.ConvertAll(words, ParseChord)
            : throw new SolfaException(
                FailureCause.InvalidValue, $"A progression has 1 to {MaxChords} chords, such as C G Am F.");
    }

    /// <summary>Bars that were planned but not played earn nothing.</summary>
    public static double AccuracyOf(IEnumerable<DrillBar> bars, int plannedBars) =>
        100 * bars.Sum(bar => ChordMarking.MarkFor(bar.RightShare)) / plannedBars;

    public AudioSource Metronome() => Synthesizer.Render(
        Score.FromNotes([(new Pitch(69), BeatsPerBar * BarCount)], BeatsPerMinute),
        new SynthesizerOptions { Sound = ToneSound.None, IncludeMetronome = true, CountInBars = 1, SampleRate = 22_050 });

    /// <summary>Compares each bar with what was heard in a take whose first bar starts at the given time.</summary>
    public DrillBar[] Mark(Func<AudioSource> take, ChordOptions options, double startSeconds, CancellationToken cancellation)
    {
        var plain = new Lazy<ChordTrack>(() => Chords.Recognize(take(), options, null, cancellation));
        var extended = new Lazy<ChordTrack>(() =>
            Chords.Recognize(take(), new() { Vocabulary = ChordVocabulary.Extended }, null, cancellation));
        var notes = new Lazy<SoundingNotes>(() => new SoundingNotes(take(), extended.Value.TuningHertz, cancellation));
        return [.. Enumerable.Range(0, BarCount)
            .Select(bar => MarkOne(Progression[bar % Progression.Count], startSeconds + (bar * BarSeconds)))];

        DrillBar MarkOne(Chord due, double start) => ChordMarking.IsExtended(due)
            ? MarkBar(due, extended.Value, start, heard =>
                !ChordMarking.Matches(due, heard) && notes.Value.Prefer(due, heard, start, start + BarSeconds) ? due : heard)
            : MarkBar(due, plain.Value, start, heard => heard);
    }

    /// <summary>A hyphen may also belong to a chord, as in C-7.</summary>
    private static string[] SplitAtHyphens(string word) =>
        Chord.TryParse(word, out _) ? [word] : word.Split('-', StringSplitOptions.RemoveEmptyEntries);

    private static Chord ParseChord(string word) => Chord.TryParse(word, out Chord chord)
        ? chord
        : throw new SolfaException(FailureCause.InvalidValue, $"'{word}' is not a chord such as C, F#m or Bb7.") { Value = word };

    /// <summary>Whether a chord is struck in a bar, or rings through a fair part of it.</summary>
    private bool IsPlayed(ChordTrack heard, double start) => heard.Segments.Any(segment => segment.Chord is not null
        && segment.StartSeconds < start + (ChordMarking.FullMarksShare * BarSeconds)
        && segment.EndSeconds > start + (segment.StartSeconds > start - EarlySeconds ? 0 : RingingShare * BarSeconds));

    /// <summary>A chord that is damped between strums still counts, but not through a bar in which nothing is played.</summary>
    internal DrillBar MarkBar(Chord expected, ChordTrack heard, double start, Func<Chord, Chord> rename)
    {
        (Chord Chord, double Share)[] shares = ChordMarking.SharesOf(
            IsPlayed(heard, start) ? heard.HeldSegments : [], start, start + BarSeconds, chord => rename(chord.InRootPosition));
        return new DrillBar(
            expected, shares is [var longest, ..] ? longest.Chord : null, ChordMarking.RightShareOf(expected, shares));
    }
}
