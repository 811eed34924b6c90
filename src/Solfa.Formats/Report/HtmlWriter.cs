using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Solfa.Formats;

/// <summary>Markup of our own making, which <see cref="HtmlWriter"/> does not escape.</summary>
internal readonly record struct Markup(string Html);

/// <summary>
/// Writes a page from interpolated strings, in which every value is escaped and numbers are the same in any locale.
/// </summary>
internal sealed class HtmlWriter(Stream stream) : IDisposable
{
    private readonly StreamWriter _text = new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);

    public void Write(FormattableString template)
    {
        object?[] values = Array.ConvertAll(template.GetArguments(), Escape);
        _text.Write(string.Format(CultureInfo.InvariantCulture, template.Format, values));
    }

    public void WriteLine(FormattableString template)
    {
        Write(template);
        _text.Write('\n');
    }

    /// <summary>Writes a file as a data URL without holding a second copy of it.</summary>
    public void WriteDataUrl(string mediaType, IEnumerable<byte[]> pieces)
    {
        Write($"data:{mediaType};base64,");
        _text.Flush();
        using var transform = new ToBase64Transform();
        using var base64 = new CryptoStream(stream, transform, CryptoStreamMode.Write, leaveOpen: true);
        foreach (byte[] piece in pieces)
        {
            base64.Write(piece);
        }
    }

    public void Dispose() => _text.Dispose();

    private static object? Escape(object? value) => value switch
    {
        Markup markup => markup.Html,
        double number => Math.Round(number, 3),
        int => value,
        _ => WebUtility.HtmlEncode(value?.ToString()),
    };
}
