using System.Text;

namespace Solfa.Formats;

/// <summary>
/// The words of a song with each chord before the syllable that it falls on, section by section. What is only played is written
/// as bars, and a section that comes again with the same words is only named.
/// </summary>
internal sealed class ChordProLyrics(ChordChart chart)
{
    // A syllable this close to a change carries it: singers push and drag.
    private const double SnapBeats = 0.6;

    // Where the words came without lines, one ends at a silence or when it has grown long.
    private const double LineBreakBeats = 1;
    private const int LongLineSyllables = 12;

    private const int FewestBarsOfBreak = 2;
    private const char FirstUnspacedLetter = '\u2E80';

    private readonly Score _score = chart.Sounding;
    private readonly Queue<ScoreChord> _changes = new(chart.Played);
    private string? _held;

    public IEnumerable<string> Lines()
    {
        // A line belongs where its middle is, since many start on an upbeat.
        double[] starts = [.. chart.Order.Select(step => step.Bars[0].Source.StartBeat)];
        ILookup<int, ScoreNote[]> linesOfStep =
            SungLines().ToLookup(line => Sorted.IndexAt(starts, line[line.Length / 2].StartBeat));
        HashSet<string> printed = [];
        for (int index = 0; index < Math.Max(1, starts.Length); index++)
        {
            ChartStep? step = chart.Order.ElementAtOrDefault(index);
            double end = index + 1 < starts.Length ? starts[index + 1] : double.MaxValue;
            end = Math.Min(end, linesOfStep[index + 1].FirstOrDefault()?[0].StartBeat ?? end);
            string[] lines = [.. LinesOf([.. linesOfStep[index]], step?.Bars ?? [], end)];
            string name = step?.Section.Name ?? "";
            string words = string.Concat(linesOfStep[index].SelectMany(line => line, (_, note) => note.Lyric));
            bool mayRepeat = !chart.Options.IsBarByBar && step is { Section.Variations.Count: 0 };
            IEnumerable<string> section = mayRepeat && !printed.Add($"{name}\n{words}")
                ? ["", ChordProFile.Directive("comment", $"{name} (as before)")]
                : ChordProFile.Section(name, lines);
            foreach (string line in section)
            {
                yield return line;
            }
        }
    }

    private static bool IsUnspaced(char letter) => letter is >= FirstUnspacedLetter and (< '\uAC00' or > '\uD7AF');

    private List<ScoreNote[]> SungLines()
    {
        ScoreNote[] syllables = [.. _score.Part.Line.Where(note => note.Lyric is not null)];
        bool hasLines = syllables.Skip(1).Any(note => note.StartsLine);
        List<ScoreNote[]> lines = [];
        for (int start = 0, next = 1; next <= syllables.Length; next++)
        {
            if (next == syllables.Length || (hasLines ? syllables[next].StartsLine : EndsLine(start, next)))
            {
                lines.Add(syllables[start..next]);
                start = next;
            }
        }

        return lines;

        bool EndsLine(int start, int next) => syllables[next - 1] is var last && !last.Lyric!.EndsWith('-')
            && (next - start >= LongLineSyllables
                || (next - start > LongLineSyllables / 3
                    && (char.IsPunctuation(last.Lyric[^1]) || syllables[next].StartBeat - last.EndBeat >= LineBreakBeats)));
    }

    private IEnumerable<string> LinesOf(ScoreNote[][] sung, IReadOnlyList<ChartBar> bars, double endBeat)
    {
        double written = double.MinValue;
        for (int index = 0; index <= sung.Length; index++)
        {
            ChartBar[] played = Between(written, index < sung.Length ? sung[index][0].StartBeat : double.MaxValue);
            if (played.Length >= FewestBarsOfBreak || (sung.Length == 0 && played.Length > 0))
            {
                ChangesBefore(played[^1].Source.EndBeat - SnapBeats);
                foreach (string line in ChordProFile.BarLines(played))
                {
                    yield return line;
                }
            }

            if (index < sung.Length)
            {
                written = sung[index][^1].EndBeat;
                double next = index + 1 < sung.Length ? sung[index + 1][0].StartBeat : endBeat;
                ChartBar[] after = Between(written, index + 1 < sung.Length ? next : double.MaxValue);
                yield return Sing(
                    sung[index], after.Length >= FewestBarsOfBreak ? after[0].Source.StartBeat : next, opens: index == 0);
            }
        }

        ChartBar[] Between(double from, double to) =>
            [.. bars.Where(bar => bar.Source.StartBeat >= from - SnapBeats && bar.Source.EndBeat <= to + SnapBeats)];
    }

    /// <summary>A section opens with its chord even if that goes on, and a line takes the changes that follow it.</summary>
    private string Sing(ScoreNote[] syllables, double untilBeat, bool opens)
    {
        var line = new StringBuilder();
        foreach ((int index, ScoreNote note) in syllables.Index())
        {
            double next = index + 1 < syllables.Length ? syllables[index + 1].StartBeat : double.MaxValue;
            string between = ChangesBefore(note.StartBeat - SnapBeats);
            string on = ChangesBefore(Math.Min(note.StartBeat + SnapBeats, (note.StartBeat + next) / 2));
            bool startsWord = index == 0 || !syllables[index - 1].Lyric!.EndsWith('-');
            line.Append(between).Append(between.Length > 0 && startsWord ? " " : "");
            line.Append(opens && index == 0 && between.Length + on.Length == 0 ? _held : on);
            string text = ChordProFile.Plain(note.Lyric!);
            line.Append(text.EndsWith('-') ? text[..^1] : IsUnspaced(text[^1]) ? text : $"{text} ");
        }

        string sung =
            line.Append(ChangesBefore(untilBeat - SnapBeats).Replace("][", "] [", StringComparison.Ordinal)).ToString().TrimEnd();
        return sung.StartsWith('#') ? $" {sung}" : sung;
    }

    private string ChangesBefore(double beat)
    {
        var chords = new StringBuilder();
        while (_changes.TryPeek(out ScoreChord? change) && change.StartBeat < beat)
        {
            chords.Append(_held = $"[{ChordChart.NameOf(_changes.Dequeue())}]");
        }

        return chords.ToString();
    }
}
