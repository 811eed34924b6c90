using System.Text.Json;

namespace Solfa.Studio;

/// <summary>One chord of a song, as it was played along.</summary>
/// <param name="When">Its place in the record.</param>
/// <param name="Expected">The chord that was due.</param>
/// <param name="Heard">The chord that sounded longest, if any.</param>
/// <param name="RightShare">The share of its time in which it sounded.</param>
internal sealed record PlayedChord(Stretch When, Chord Expected, Chord? Heard, double RightShare)
{
    // Less is the last chord ringing on.
    private const double LeastHeardShare = 0.25;
    private const double ShortestSeconds = 0.25;

    private double Seconds => When.End - When.Start;

    public static PlayedChord[] Compare(Attempt attempt, ChordTrack heard) =>
    [
        .. from symbol in attempt.Song.Score.Chords
           let when =
               new Stretch(Math.Max(symbol.StartSeconds, attempt.Bars.Start), Math.Min(symbol.EndSeconds, attempt.Bars.End))
           where symbol.Chord is not null && when.End - when.Start >= ShortestSeconds
           select Compare(when, symbol.Chord!.Value, heard.Segments, attempt.InTake(when.Start), attempt.InTake(when.End)),
    ];

    public static double AccuracyOf(IReadOnlyCollection<PlayedChord> chords) => chords.Count == 0
        ? 0
        : 100 * chords.Sum(chord => chord.Seconds * ChordMarking.MarkFor(chord.RightShare)) / chords.Sum(chord => chord.Seconds);

    /// <summary>Names the chords as they are fingered above a capo.</summary>
    public void Write(Utf8JsonWriter json, int capo)
    {
        json.WriteRounded("start", When.Start, 3);
        json.WriteString("name", Fingered(Expected));
        json.WriteString("heard", Heard is { } heard ? Fingered(heard) : null);
        json.WriteBoolean("right", Heard is { } longest && ChordMarking.Matches(Expected, longest));

        string Fingered(Chord chord) => (capo == 0 ? chord : chord.Transpose(-capo)).Name;
    }

    private static PlayedChord Compare(Stretch when, Chord expected, IEnumerable<ChordSegment> heard, double start, double end)
    {
        (Chord Chord, double Share)[] shares = ChordMarking.SharesOf(heard, start, end, chord => chord);
        Chord? longest = shares is [{ Share: >= LeastHeardShare } first, ..] ? first.Chord : null;
        return new PlayedChord(when, expected, longest, ChordMarking.RightShareOf(expected, shares));
    }
}
