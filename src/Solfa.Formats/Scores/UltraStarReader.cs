using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Reads the songs of UltraStar and its kin. Rap and freestyle notes have no pitch, and are left out.</summary>
internal sealed partial class UltraStarReader
{
    private const int NewestVersion = 2;
    private const int MiddleC = 60;
    private const double FastestTempo = 160;

    // In the oldest duets, P3 means both singers.
    private const int BothSingers = 3;

    private readonly Dictionary<string, string> _headers = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedDictionary<int, List<Syllable>> _singers = [];
    private int _singer = 1;
    private long _lineStart;
    private bool _startsLine = true, _hasMarkers;

    public static bool Matches(string text) =>
        TempoHeader().IsMatch(text) || (text.TrimStart().StartsWith('#') && NoteLine().IsMatch(text));

    public static Score Read(string text, ScoreBuilder builder)
    {
        var reader = new UltraStarReader();
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Trim() is "E" or "e")
            {
                break;
            }

            reader.ReadLine(line.TrimStart().ToString(), number);
        }

        return reader.Build(builder);
    }

    // The format takes any Unicode space for a separator.
    [GeneratedRegex(@"^[\t\p{Zs}]*#[\t\p{Zs}]*BPM[\t\p{Zs}]*:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex TempoHeader();

    [GeneratedRegex("""
        ^([:*FRG]) [\t\p{Zs}]* (-?[0-9]{1,8}) [\t\p{Zs}]+ ([0-9]{1,8}) [\t\p{Zs}]+ (-?[0-9]{1,8}) (?: [\t\p{Zs}] (.*) )?$
        """, RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NoteLine();

    private void ReadLine(string line, int number)
    {
        if (line.StartsWith('#') && line.IndexOf(':', StringComparison.Ordinal) is > 0 and int colon)
        {
            _headers[line[1..colon].Trim()] = line[(colon + 1)..].Trim();
            ScoreBuilder.CheckNoteCount(_headers.Count);
        }
        else if (NoteLine().Match(line) is { Success: true } note)
        {
            ReadNote(note.Groups);
        }
        else if (line.StartsWith('-'))
        {
            ReadLineBreak(line[1..]);
        }
        else if (line is ['P' or 'p', ..] && Numbers.Integer(line.AsSpan(1)) is >= 1 and <= 9 and int singer)
        {
            (_singer, _lineStart, _startsLine, _hasMarkers) = (singer, 0, true, true);
        }
        else if (line is [':' or '*', ..])
        {
            throw new SolfaException(
                FailureCause.Damaged,
                $"Line {number} is not an UltraStar note, which has a start, a length, a pitch and a syllable.");
        }
        else if (line is ['B' or 'b', ' ', >= '0' and <= '9', ..])
        {
            throw new SolfaException($"Line {number} changes the tempo, which the UltraStar format no longer allows.");
        }
    }

    /// <summary>In relative mode, the last of a break's one or two numbers is where the next line counts from.</summary>
    private void ReadLineBreak(string numbers)
    {
        _startsLine = true;
        if (Header("RELATIVE")?.ToUpperInvariant() is "YES" or "TRUE")
        {
            string[] ticks = numbers.Split((char[]?)null, count: 3, StringSplitOptions.RemoveEmptyEntries);
            _lineStart += Numbers.Integer(ticks.Take(2).LastOrDefault()) ?? 0;
        }
    }

    private void ReadNote(GroupCollection fields)
    {
        bool isForBoth = _singer == BothSingers && Header("VERSION") is null && Header("P3") is null;
        string text = (_startsLine ? " " : "") + fields[5].Value.Replace("~", "", StringComparison.Ordinal);
        Pitch? pitch = fields[1].Value is ":" or "*" ? new Pitch(MiddleC + Field(4)) : null;
        foreach (int singer in isForBoth ? [1, 2] : new[] { _singer })
        {
            _singers.TryAdd(singer, []);

            // Editors write very short notes with a length of 0.
            _singers[singer].Add(new Syllable(_lineStart + Field(2), Math.Max(1, Field(3)), pitch, text, _startsLine));
            ScoreBuilder.CheckNoteCount(_singers[singer].Count);
        }

        _startsLine = false;

        int Field(int index) => Numbers.Integer(fields[index].ValueSpan) ?? 0;
    }

    private string? Header(string name) => _headers.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <summary>
    /// Some editors drop a duet's P lines, which leaves one singer's notes after the other's. So time goes back once, and further
    /// than a stray note or line would take it.
    /// </summary>
    private void SplitUnmarkedDuet(ScoreBuilder builder)
    {
        List<Syllable> all = _hasMarkers ? [] : _singers.GetValueOrDefault(1, []);
        IEnumerable<int> restarts = Enumerable.Range(2, Math.Max(0, all.Count - 2))
            .Where(index => all[index].Tick < Math.Min(all[index - 1].Tick, all[index - 2].Tick));
        if (restarts.ToArray() is [var restart] && all.Skip(restart + 1).Any(later => later.StartsLine))
        {
            (_singers[1], _singers[2]) = (all[..restart], [all[restart] with { StartsLine = true }, .. all[(restart + 1)..]]);
            builder.Warn("The notes start again halfway through the file, so it was read as a duet.");
        }
    }

    private Score Build(ScoreBuilder builder)
    {
        SplitUnmarkedDuet(builder);

        // The file's ticks are a fine grid of no fixed note value, so a beat is as many as give a likely tempo.
        double ticksPerMinute = TicksPerMinute();
        double ticksPerBeat = Math.Max(1, double.Exp2(Math.Ceiling(Math.Log2(ticksPerMinute / FastestTempo))));
        double gapTicks = GapMilliseconds() / 60_000 * ticksPerMinute;
        double firstTick = _singers.Values.SelectMany(line => line).Min(syllable => (long?)syllable.Tick) ?? 0;
        double gapBeats = Math.Max(gapTicks, -firstTick) / ticksPerBeat;

        builder.Title = Header("TITLE");
        builder.SetTempo(0, ticksPerMinute / ticksPerBeat);
        if ((gapBeats % Meter.Common.BarBeats) is > Score.BeatTolerance and double pickupBeats)
        {
            builder.AddBarLine(pickupBeats);
        }

        foreach ((int singer, List<Syllable> line) in _singers)
        {
            string? name = Header($"P{singer}") ?? Header($"DUETSINGERP{singer}");
            builder.NamePart(singer, name ?? (_singers.Count > 1 ? $"P{singer}" : null));
            string[] lyrics = Syllables.Hyphenate([.. line.Select(syllable => syllable.Text)]);
            foreach ((Syllable syllable, string lyric) in line.Zip(lyrics))
            {
                if (syllable.Pitch is { } pitch)
                {
                    double start = gapBeats + (syllable.Tick / ticksPerBeat);
                    var note = new WrittenNote(start, syllable.Ticks / ticksPerBeat, pitch, Lyric: lyric);
                    builder.AddNote(singer, note with { StartsLine = syllable.StartsLine });
                }
            }
        }

        return builder.Build();
    }

    /// <summary>Before version 2, the header gives a quarter of the real rate.</summary>
    private double TicksPerMinute()
    {
        int version = Numbers.Integer(Header("VERSION")?.Split('.', 2)[0]) ?? 0;
        if (version > NewestVersion)
        {
            throw new SolfaException(
                FailureCause.NewerVersion,
                $"The UltraStar song has format version {version}; Solfa reads up to {NewestVersion}.");
        }

        return Numbers.Real(Header("BPM")) is >= 1 and double rate
            ? rate * (version >= 2 ? 1 : 4)
            : throw new SolfaException(FailureCause.Damaged, "The UltraStar song needs a #BPM line with a number from 1 up.");
    }

    private double GapMilliseconds() =>
        Numbers.Real(Header("GAP") ?? "0")
            ?? throw new SolfaException(FailureCause.Damaged, "The UltraStar song's #GAP is not a number of milliseconds.");

    private readonly record struct Syllable(long Tick, int Ticks, Pitch? Pitch, string Text, bool StartsLine);
}
