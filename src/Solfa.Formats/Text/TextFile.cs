using System.Text;

namespace Solfa.Formats;

/// <summary>Text as people save it. What comes out has no byte-order mark, and its lines end in "\n".</summary>
internal static class TextFile
{
    public const int MaxBytes = 32 << 20;

    private const int BlockBytes = 1 << 16;

    /// <exception cref="SolfaException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => Decode(ReadBytes(path)).Text;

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
        var block = new byte[BlockBytes];
        try
        {
            for (int count; (count = stream.Read(block)) > 0;)
            {
                if (bytes.Length + count > MaxBytes)
                {
                    throw SolfaException.OverLimit(
                        $"The file is larger than the limit of {MaxBytes >> 20} MB.", MaxBytes, LimitUnit.Bytes);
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
    /// <returns>The text, and a sentence for the user if some of it is a guess.</returns>
    /// <exception cref="SolfaException">The bytes are not text.</exception>
    public static (string Text, string? Warning) Decode(ReadOnlySpan<byte> bytes, Encoding? declared = null)
    {
        (string text, string? warning) = TextEncodings.Decode(bytes, declared);

        // DOS ended files with Ctrl+Z, and joining files leaves marks in the middle.
        text = text.TrimEnd('\0', '\x1A').Replace("\uFEFF", "", StringComparison.Ordinal);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new SolfaException(
                FailureCause.WrongFormat,
                bytes.StartsWith("PK"u8)
                    ? "The file is a workbook or an archive, not text; save it as CSV."
                    : "The file is not text.");
        }

        return (text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n"), warning);
    }
}
