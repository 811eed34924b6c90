using System.Text;
using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>
/// Decodes a text score. What it declares counts only if it is not Unicode, since editors leave old declarations in.
/// </summary>
internal static partial class ScoreText
{
    private const int HeaderBytes = 4096;

    public static string Decode(byte[] bytes)
    {
        string name = Declaration().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, HeaderBytes))).Groups[1].Value;
        return TextFile.Decode(bytes, Find(name) ?? Find(name.Replace("CP", "windows-", StringComparison.OrdinalIgnoreCase)));

        static Encoding? Find(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    /// <summary>As XML, UltraStar and ABC each name an encoding.</summary>
    [GeneratedRegex("""(?:encoding *= *["']|#ENCODING: *|abc-charset +)([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
