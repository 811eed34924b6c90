using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Solfa.Formats;

/// <summary>Text as people save it. What comes out has no byte-order mark, and its lines end in "\n".</summary>
internal static class TextFile
{
    public const int MaxBytes = 32 << 20;

    private const int SampleBytes = 1 << 16;
    private const int WesternCodePage = 1252;
    private const float LeastConfidence = 0.5f;

    /// <exception cref="SolfaException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => Decode(ReadBytes(path));

    /// <summary>Reads a whole file, of text or not, for callers that must look at it first.</summary>
    public static byte[] ReadBytes(string path)
    {
        using FileStream file = InputFile.OpenRead(path);
        return ReadBytes(file);
    }

    /// <summary>Reads the rest of a stream, and stops as soon as it passes <see cref="MaxBytes"/>.</summary>
    public static byte[] ReadBytes(Stream stream)
    {
        using var bytes = new MemoryStream();
        var block = new byte[SampleBytes];
        try
        {
            for (int count; (count = stream.Read(block)) > 0;)
            {
                if (bytes.Length + count > MaxBytes)
                {
                    throw new SolfaException($"The file is larger than the limit of {MaxBytes >> 20} MB.");
                }

                bytes.Write(block, 0, count);
            }
        }
        catch (IOException exception)
        {
            throw InputFile.Unreadable(exception);
        }

        return bytes.ToArray();
    }

    /// <summary>Decodes Unicode of any kind, or else the legacy code page that the file declares or seems to be in.</summary>
    /// <exception cref="SolfaException">The bytes are not text.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? declared = null)
    {
        Encoding encoding = FindUnicode(bytes) ?? declared ?? GuessCodePage(bytes);

        // DOS ended files with Ctrl+Z, and joining files leaves marks in the middle.
        string text = encoding.GetString(bytes).TrimEnd('\0', '\x1A').Replace("\uFEFF", "", StringComparison.Ordinal);
        return !text.Contains('\0', StringComparison.Ordinal)
            ? text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n")
            : throw new SolfaException(bytes.StartsWith("PK"u8)
                ? "The file is a workbook or an archive, not text; save it as CSV."
                : "The file is not text.");
    }

    /// <summary>A sentence for the user if <see cref="Decode"/> has to guess the code page, else null.</summary>
    public static string? EncodingWarning(ReadOnlySpan<byte> bytes) => FindUnicode(bytes) is null
        ? $"The file is not Unicode and was read as {GuessCodePage(bytes).WebName}; if letters look wrong, save it as UTF-8."
        : null;

    /// <summary>A legacy code page, such as 1250 or 932.</summary>
    public static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    private static Encoding? FindUnicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => FindUnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null),
    };

    // Digits, separators and line ends give UTF-16 many zeros, nearly all on one side of each pair of bytes.
    private static Encoding? FindUnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, SampleBytes) / 2;
        (int first, int second) = (0, 0);
        for (int pair = 0; pair < pairs; pair++)
        {
            first += bytes[2 * pair] == 0 ? 1 : 0;
            second += bytes[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        return second > (pairs / 8) + (4 * first) ? Encoding.Unicode
            : first > (pairs / 8) + (4 * second) ? Encoding.BigEndianUnicode
            : null;
    }

    // Western text has an accented letter here and there; other scripts have runs of bytes above 127. Detectors are easily
    // misled by a few accents, so only the second kind is left to one.
    private static Encoding GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127))..];
        bytes = bytes[..Math.Min(bytes.Length, SampleBytes)];
        (int high, int inRuns) = (0, 0);
        for (int index = 0; index < bytes.Length; index++)
        {
            high += bytes[index] >> 7;
            inRuns += index >= 2 ? (bytes[index] & bytes[index - 2]) >> 7 : 0;
        }

        return 3 * inRuns > high
            && CharsetDetector.DetectFromBytes(bytes.ToArray()).Detected is { Confidence: >= LeastConfidence, Encoding: { } found }
            ? found
            : CodePage(WesternCodePage);
    }
}
