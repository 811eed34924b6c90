using System.Globalization;
using System.Text.RegularExpressions;

namespace Solfa.Training;

/// <summary>Reads the charts of the McGill Billboard set.</summary>
internal sealed partial class HitReader
{
    private const string SetFolder = "The-McGill-Billboard-Project";
    private const int MinBars = 16;

    private readonly List<HitBar> _bars = [];
    private Meter _meter = Meter.Common;
    private int _tonic;
    private HitSection _section = new(0, 'Z', "");

    /// <summary>Each song once, in order of number. The Beatles are left out, because we measure on them.</summary>
    public static List<Hit> ReadAll(string scoresFolder)
    {
        string root = Path.Combine(scoresFolder, SetFolder), charts = Path.Combine(root, "billboard-2.0-salami_chords");
        if (!Directory.Exists(charts))
        {
            throw new SolfaException($"There is no folder {charts}. Lay the scores out as docs/training.md says.");
        }

        var songs =
            from folder in Directory.EnumerateDirectories(charts).Order(StringComparer.Ordinal)
            let lines = File.ReadAllText(Path.Combine(folder, "salami_chords.txt")).ReplaceLineEndings("\n").Split('\n')
            let titleAndArtist = string.Concat(lines.Take(2))
            where !titleAndArtist.Contains("Beatles", StringComparison.Ordinal)
            let chroma = Path.Combine(root, "billboard-2.0-chordino", Path.GetFileName(folder), "bothchroma.csv")
            select (titleAndArtist, Hit: new Hit(chroma, new HitReader().Read(lines)));
        return [.. songs.DistinctBy(song => song.titleAndArtist).Select(song => song.Hit)
            .Where(hit => hit.Bars.Count >= MinBars)];
    }

    /// <summary>The nearest chord that Solfa knows to a Harte label; null for no chord.</summary>
    public static Chord? ChordOf(string label)
    {
        if (Chord.TryParse(label, out Chord chord))
        {
            return chord;
        }

        if (Harte().Match(label) is not { Success: true } parts)
        {
            return null;
        }

        string quality = parts.Groups["quality"].Value switch
        {
            "min9" or "min11" or "min13" => "min7",
            "maj9" or "maj11" or "maj13" => "maj7",
            "minmaj7" => "min",
            "11" => "sus4",
            "13" => "7",
            "1" or "" => "5",
            string other => other,
        };
        return Chord.TryParse($"{parts.Groups["root"]}:{quality}{parts.Groups["bass"]}", out chord) ? chord : null;
    }

    [GeneratedRegex(@"^(?<root>[A-G][#b]*):(?<quality>[^(/]*)(\(.*\))?(?<bass>/.*)?$")]
    private static partial Regex Harte();

    [GeneratedRegex(@"^(?<letter>[A-Z])'*(,\s*(?<name>[a-z][a-z -]*)?|\s*$)")]
    private static partial Regex SectionStart();

    [GeneratedRegex(@"\|\s*x(?<times>\d+)")]
    private static partial Regex Repeat();

    private static double? SecondsOf(string line) =>
        double.TryParse(line.Split('\t')[0], CultureInfo.InvariantCulture, out double seconds) ? seconds : null;

    private List<HitBar> Read(string[] lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            switch (line.Split(':', 2, StringSplitOptions.TrimEntries))
            {
                case ["# metre", string meter]:
                    _meter = Meter.Parse(meter);
                    break;
                case ["# tonic", string tonic] when NoteName.TryParse(tonic, out NoteName note):
                    _tonic = note.PitchClass;
                    break;
                case var _ when SecondsOf(line) is { } start
                    && lines.Skip(index + 1).Select(SecondsOf).FirstOrDefault(next => next is not null) is { } end:
                    ReadLine(line[(line.IndexOf('\t') + 1)..], start, end);
                    break;
            }
        }

        return _bars;
    }

    private void ReadLine(string text, double startSeconds, double endSeconds)
    {
        if (SectionStart().Match(text) is { Success: true } start)
        {
            _section = new HitSection(_section.Number + 1, start.Groups["letter"].Value[0], start.Groups["name"].Value.Trim());
        }

        if (text.Split('|') is not [_, .. string[] cells, _] || endSeconds <= startSeconds)
        {
            return;
        }

        int times = Repeat().Match(text) is { Success: true } repeat
            ? int.Parse(repeat.Groups["times"].Value, CultureInfo.InvariantCulture)
            : 1;
        (Meter Meter, Chord?[] Chords)[] bars = [.. Enumerable.Repeat(cells, times).SelectMany(line => line).Select(ReadBar)];
        double beatSeconds = (endSeconds - startSeconds) / bars.Sum(bar => bar.Chords.Length);
        foreach ((Meter meter, Chord?[] chords) in bars)
        {
            _bars.Add(new HitBar(startSeconds, startSeconds += beatSeconds * chords.Length, meter, _tonic, chords, _section));
        }
    }

    /// <summary>The chords of a bar share it evenly, and a dot repeats the one before.</summary>
    private (Meter, Chord?[]) ReadBar(string cell)
    {
        string[] words = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Meter meter = _meter;
        if (words is [['(', .. string signature, ')'], _, ..])
        {
            (meter, words) = (Meter.Parse(signature), words[1..]);
        }

        for (int index = 1; index < words.Length; index++)
        {
            words[index] = words[index] == "." ? words[index - 1] : words[index];
        }

        int beats = Math.Max(1, (int)Math.Round(meter.BarBeats / _meter.PulseBeats));
        return (meter,
            [.. Enumerable.Range(0, beats).Select(beat => words is [] ? null : ChordOf(words[beat * words.Length / beats]))]);
    }
}
