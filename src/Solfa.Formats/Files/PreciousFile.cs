using System.Text;
using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Tells the files that are somebody's work, and that no rerun brings back: recordings, scores and playlists.</summary>
internal static partial class PreciousFile
{
    private const int HeadBytes = 1 << 14;

    /// <summary>Playlists, UltraStar's headers and ABC's tune numbers, all of which are often kept in .txt files.</summary>
    [GeneratedRegex(@"#EXTM3U|#(TITLE|ARTIST|BPM):|(^|[\r\n])X: ?\d", RegexOptions.IgnoreCase)]
    private static partial Regex TextMark { get; }

    /// <param name="path">The content.</param>
    /// <param name="name">The name that it goes by.</param>
    public static bool Matches(string path, string name) =>
        AudioFile.HasAudioExtension(name)
        || Path.GetExtension(name).ToLowerInvariant() is ".mid" or ".midi" or ".kar" or ".musicxml" or ".mxl" or ".mscz" or ".abc"
            or ".cho" or ".chordpro" or ".lrc" or ".song" or ".m3u" or ".m3u8" or ".pls" or ".cue"
        || HasPreciousContent(path);

    private static bool HasPreciousContent(string path)
    {
        Span<byte> head = new byte[HeadBytes];
        try
        {
            using FileStream file = File.OpenRead(path);
            head = head[..file.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)];
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }

        // Without its zeros, UTF-16 reads as ASCII does.
        return head.StartsWith("RIFF"u8) || head.StartsWith("FORM"u8) || head.StartsWith("ID3"u8) || head.StartsWith("MThd"u8)
            || Container.Recognize(head) is not null
            || TextMark.IsMatch(
                Encoding.Latin1.GetString(head).Replace("\0", "", StringComparison.Ordinal).TrimStart('ï', '»', '¿'));
    }
}
