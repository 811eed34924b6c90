using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Reads the words of a song: LRC, UltraStar or plain text, in any usual encoding. The content tells which.</summary>
/// <example>
/// <code>
/// song = song.WithLyrics(LyricsFile.Read("words.lrc"));
/// </code>
/// </example>
public static partial class LyricsFile
{
    private const int MaxCharacters = 1 << 20;

    /// <summary>Reads a file.</summary>
    /// <exception cref="SolfaException">The file is missing, unreadable, not text, without words or too large.</exception>
    public static Lyrics Read(string path) => Read(TextFile.ReadBytes(path));

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="SolfaException">The stream is unreadable, not text, without words or too large.</exception>
    public static Lyrics Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(TextFile.ReadBytes(stream));
    }

    /// <summary>Reads text, such as a user pastes.</summary>
    /// <exception cref="SolfaException">The text has no words, or is too long.</exception>
    public static Lyrics Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text.TrimStart('\uFEFF').ReplaceLineEndings("\n"), []);
    }

    private static Lyrics Read(byte[] bytes)
    {
        (string text, string? warning) = TextFile.Decode(bytes, ScoreFile.DeclaredCodePage(bytes));
        return Parse(text, warning is null ? [] : [warning]);
    }

    private static Lyrics Parse(string text, List<string> warnings)
    {
        if (text.Length > MaxCharacters)
        {
            throw SolfaException.OverLimit(
                $"The lyrics have more than {MaxCharacters} characters.", MaxCharacters, LimitUnit.Items, text.Length);
        }

        IEnumerable<LyricLine> lines = UltraStarReader.Matches(text) ? FromUltraStar(text)
            : LrcFile.Matches(text) ? LrcFile.Read(text)
            : FromPlainText(text, warnings);
        var lyrics = new Lyrics(lines.Where(line => !Credit().IsMatch(line.Text))) { Warnings = warnings };
        return lyrics.Lines.Count > 0 ? lyrics : throw new SolfaException(FailureCause.Empty, "The lyrics have no words.");
    }

    /// <summary>Rapped and free notes have no pitch to sing, but they do have words. A duet's singers take turns.</summary>
    private static IEnumerable<LyricLine> FromUltraStar(string text)
    {
        Score score = UltraStarReader.Read(UnpitchedNote().Replace(text, ":"), new ScoreBuilder());
        return score.Parts.SelectMany(LinesOf).OrderBy(line => line.StartSeconds).DistinctBy(line => line.StartSeconds);

        static IEnumerable<LyricLine> LinesOf(ScorePart part)
        {
            int number = 0;
            return part.Notes.GroupBy(note => note.StartsLine ? ++number : number).Select(notes =>
            {
                IEnumerable<ScoreNote> worded = notes.Where(note => note.Lyric is not null);
                LyricSyllable[] syllables = [.. worded.Select(note => new LyricSyllable(note.Lyric!, note.StartSeconds))];
                string words = Syllabifier.Join(syllables.Select(syllable => syllable.Text));
                return new LyricLine(words, notes.First().StartSeconds, notes.Last().EndSeconds) { Syllables = syllables };
            });
        }
    }

    private static IEnumerable<LyricLine> FromPlainText(string text, List<string> warnings)
    {
        string[] typed = text.Trim().Split('\n', StringSplitOptions.TrimEntries);
        string[] lines = Array.FindAll(typed, line => !Heading().IsMatch(line));

        // A lone first line before a stanza is a title, unless a heading such as [Intro] stands over it.
        if (lines is [var title, "", ..] && !Heading().IsMatch(typed[0])
            && lines.Skip(1).SkipWhile(line => line == "").ToArray() is [_, not "", ..])
        {
            warnings.Add($"The line '{Quotation.Of(title)}' was taken for the title of the lyrics.");
            lines = lines[1..];
        }

        return lines.Select(line => new LyricLine(line));
    }

    [GeneratedRegex(@"^[\t\p{Zs}]*[FRG](?=\s+-?\d)", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex UnpitchedNote();

    [GeneratedRegex(
        @"^(\[[^\]]*\]|【[^】]*】|#.*|\(?(intro|verse|(pre-?)?chorus|refrain|bridge|solo|outro|主歌|副歌)\s*\d*\s*(x\s*\d)?[):：]*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^\s*(作词|作詞|作曲|编曲|編曲|词|詞|曲|演唱|制作人|title|artist|lyrics( by)?|music( by)?|written by)\s*[:：]", RegexOptions.IgnoreCase)]
    private static partial Regex Credit();
}
