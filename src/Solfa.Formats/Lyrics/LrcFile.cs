using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Solfa.Formats;

/// <summary>
/// LRC: lines after times such as <c>[01:02.50]</c>, and in its enhanced form words after <c>&lt;01:02.50&gt;</c>.
/// </summary>
internal static partial class LrcFile
{
    private const string Time = @"\s*(?<minutes>[0-9]{1,3}):(?<seconds>[0-9]{1,2}(?:[.,:][0-9]{1,3})?)\s*";

    // After a longer pause, a player should clear the line.
    private const double PauseSeconds = 3;

    public static bool Matches(string text) => LineTimes().IsMatch(text);

    public static IEnumerable<LyricLine> Read(string text)
    {
        double offset = (Numbers.Real(Offset().Match(text).Groups[1].Value) ?? 0) / 1000;
        LyricLine[] lines =
        [
            .. LineTimes().Matches(text).SelectMany(match => LinesOf(match, offset)).Take(4 * Lyrics.MaxLines)
                .OrderBy(line => line.StartSeconds).ThenBy(line => line.Text.Length == 0)

                // A second line at the same time is a translation.
                .DistinctBy(line => line.StartSeconds),
        ];
        return lines.Select((line, index) =>
            lines.ElementAtOrDefault(index + 1) is { Text: "" } pause ? line with { EndSeconds = pause.StartSeconds } : line);
    }

    /// <exception cref="SolfaException">The song has no lyrics.</exception>
    public static void Write(Stream stream, Song song)
    {
        if (song.Lyrics is null)
        {
            throw new SolfaException(FailureCause.Empty, "The song has no lyrics to write as LRC.");
        }

        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine($"[ti:{Plain(song.Title)}]\n[re:Solfa]");
        IReadOnlyList<LyricLine> lines = song.Analysis.Lyrics;
        double reached = 0;
        foreach ((int index, LyricLine line) in lines.Index())
        {
            // A line that found no notes follows the one before it.
            reached = line.StartSeconds ?? reached + 0.01;
            text.WriteLine(Stamp(reached) + Plain(line.Text));
            if (line.EndSeconds is { } end && (index + 1 == lines.Count || lines[index + 1].StartSeconds > end + PauseSeconds))
            {
                text.WriteLine(Stamp(reached = end));
            }
        }
    }

    private static string Plain(string words) => words.Replace('[', '(').Replace(']', ')');

    private static string Stamp(double seconds)
    {
        (long minutes, long hundredths) = Math.DivRem((long)Math.Round(100 * seconds), 6000);
        return Invariant($"[{minutes:00}:{hundredths / 100.0:00.00}]");
    }

    /// <summary>One line for each time before the words. The times of its words belong to the first.</summary>
    private static IEnumerable<LyricLine> LinesOf(Match match, double offsetSeconds)
    {
        string words = match.Groups["words"].Value;
        double[] starts = [.. match.Groups["minutes"].Captures.Zip(match.Groups["seconds"].Captures, SecondsOf)];
        List<LyricSyllable> syllables = [];
        Match[] marks = [.. WordTime().Matches(words).Take(Lyrics.MaxLineLength)];
        double[] times = Array.ConvertAll(marks, mark => SecondsOf(mark.Groups["minutes"], mark.Groups["seconds"]));
        for (int index = -1; marks.Length > 0 && index < marks.Length; index++)
        {
            bool isLast = index + 1 == marks.Length;
            string piece =
                words[(index < 0 ? 0 : marks[index].Index + marks[index].Length)..(isLast ? ^0 : marks[index + 1].Index)];
            double from = index < 0 ? starts[0] : times[index], until = isLast ? from + 1 : times[index + 1];
            string[] parts = [.. Syllabifier.Split(piece)];
            syllables.AddRange(parts.Select((part, at) =>
                new LyricSyllable(part, double.Lerp(from, Math.Clamp(until, from, from + 1), (double)at / parts.Length))));
        }

        string plain = WordTime().Replace(words, "").Trim();
        return starts.Select((start, index) => new LyricLine(plain, start) { Syllables = index == 0 ? syllables : [] });

        // A positive offset shows the words sooner.
        double SecondsOf(Capture minutes, Capture seconds) => Math.Max(0, (60 * Value(minutes)) + Value(seconds) - offsetSeconds);

        static double Value(Capture number) => Numbers.Real(number.Value.Replace(':', '.')) ?? 0;
    }

    [GeneratedRegex($@"^[^\S\n]*(?:\[{Time}\][^\S\n]*)+(?<words>.*)$", RegexOptions.Multiline)]
    private static partial Regex LineTimes();

    [GeneratedRegex($@"[<\[]{Time}[>\]]")]
    private static partial Regex WordTime();

    [GeneratedRegex(@"\[offset *: *([+-]?[0-9]{1,6}) *\]", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();
}
