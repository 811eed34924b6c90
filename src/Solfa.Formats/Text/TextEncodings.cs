using System.Buffers;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Solfa.Formats;

/// <summary>Works out which encoding some bytes are in.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 1 << 16;
    private const float LeastConfidence = 0.5f;
    private const string Remedy = "if letters look wrong, save it as UTF-8.";

    private static Encoding Western => CodePage(1252);

    /// <summary>A legacy code page, such as 1250 or 932.</summary>
    public static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    /// <summary>The legacy code page that a file names, such as "ISO-8859-2" or "CP1250"; null for Unicode or nonsense.</summary>
    public static Encoding? CodePageNamed(string name)
    {
        // What is labelled Latin-1 nearly always has Windows' quotation marks and dashes too.
        name = name.ToLowerInvariant();
        return name is "iso-8859-1" or "latin1"
            ? Western
            : CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? CodePagesEncodingProvider.Instance.GetEncoding(name.Replace("cp", "windows-", StringComparison.Ordinal));
    }

    /// <summary>Gives the text, and a warning if some of it is a guess.</summary>
    public static (string Text, string? Warning) Decode(ReadOnlySpan<byte> bytes, Encoding? declared)
    {
        bool isMarkedUtf8 = bytes.StartsWith(Encoding.UTF8.Preamble);
        Encoding? known = FindWideUnicode(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        known ??= isMarkedUtf8 ? null : declared;
        if (known is not null)
        {
            return (known.GetString(bytes), null);
        }

        if (isMarkedUtf8 || IsMostlyUtf8(bytes))
        {
            return DecodeMixed(bytes);
        }

        Encoding guess = GuessCodePage(bytes);
        return (guess.GetString(bytes), $"The file is not Unicode and was read as {guess.WebName}; {Remedy}");
    }

    private static Encoding? FindWideUnicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => FindUnmarkedUtf16(bytes),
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

    // Legacy text forms a letter of UTF-8 only by chance, and far less often than it fails to.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int lead = 0;
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            bool isValid = Rune.DecodeFromUtf8(bytes, out Rune letter, out length) == OperationStatus.Done;
            lead += !isValid ? -1 : letter.IsAscii ? 0 : 1;
        }

        return lead >= 0;
    }

    /// <summary>UTF-8 into which an older program has put some bytes of its own.</summary>
    private static (string Text, string Warning) DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        Encoding western = Western;
        var text = new char[bytes.Length];
        int length = 0;
        int? firstStray = null;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read < bytes.Length)
            {
                firstStray ??= length;
                length += western.GetChars(bytes.Slice(read++, 1), text.AsSpan(length));
            }

            bytes = bytes[read..];
        }

        int line = 1 + text.AsSpan(0, firstStray ?? 0).Count('\n');
        string warning = $"The file is UTF-8 with stray bytes, first in line {line}, read as {western.WebName}; {Remedy}";
        return (new string(text, 0, length), warning);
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

        DetectionDetail? detected = 3 * inRuns > high ? CharsetDetector.DetectFromBytes(bytes.ToArray()).Detected : null;
        return detected is { Confidence: >= LeastConfidence, Encoding: { } found } ? found : Western;
    }
}
