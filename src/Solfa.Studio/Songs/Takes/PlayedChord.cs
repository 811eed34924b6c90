using System.Text.Json;

namespace Solfa.Studio;

/// <summary>One chord of a song, as it was played along.</summary>
/// <param name="When">Its place in the record.</param>
/// <param name="Expected">The chord that was due.</param>
/// <param name="Heard">The chord that sounded longest, if any.</param>
/// <param name="RightShare">The share of its time in which it sounded.</param>
internal sealed record PlayedChord(Stretch When, Chord Expected, Chord? Heard, double RightShare)
{
    // The hand needs the rest to change.
    private const double FullMarksShare = 0.75;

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
        : 100 * chords.Sum(chord => chord.Seconds * Math.Min(1, chord.RightShare / FullMarksShare)) / chords.Sum(chord =>
            chord.Seconds);

    /// <summary>Names the chords as they are fingered above a capo.</summary>
    public void Write(Utf8JsonWriter json, int capo)
    {
        json.WriteRounded("start", When.Start, 3);
        json.WriteString("name", Fingered(Expected));
        json.WriteString("heard", Heard is { } heard ? Fingered(heard) : null);
        json.WriteBoolean("right", Heard is { } longest && ChordDrill.Matches(Expected, longest));

        string Fingered(Chord chord) => (capo == 0 ? chord : chord.Transpose(-capo)).Name;
    }

    private static PlayedChord Compare(Stretch when, Chord expected, IEnumerable<ChordSegment> heard, double start, double end)
    {
        (Chord Chord, double Share)[] shares =
        [
            .. from segment in heard
               let seconds = Math.Min(segment.EndSeconds, end) - Math.Max(segment.StartSeconds, start)
               where seconds > 0 && segment.Chord is not null
               group seconds by segment.Chord!.Value into chord
               orderby chord.Sum() descending
               select (chord.Key, chord.Sum() / (end - start)),
        ];
        return new PlayedChord(
            when, expected, shares is [{ Share: >= LeastHeardShare } longest, ..] ? longest.Chord : null,
            shares.Where(each => ChordDrill.Matches(expected, each.Chord)).Sum(each => each.Share));
    }
}
