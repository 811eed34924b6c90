using System.Text.Encodings.Web;

namespace Solfa.Formats;

/// <summary>
/// Escapes what JSON requires and what could command a terminal, and leaves all other text readable. The framework's relaxed
/// encoder does much the same, but building its tables takes a twentieth of a short run. Not for JSON inside HTML.
/// </summary>
internal sealed unsafe class PlainJsonEncoder : JavaScriptEncoder
{
    public static PlainJsonEncoder Instance { get; } = new();

    public override int MaxOutputCharactersPerInputCharacter => @"\u0000".Length;

    public override bool WillEncode(int unicodeScalar) => unicodeScalar is < ' ' or '"' or '\\' or (>= 0x7F and < 0xA0);

    public override int FindFirstCharacterToEncode(char* text, int textLength)
    {
        for (int index = 0; index < textLength; index++)
        {
            // From a surrogate on, the base class takes over, which replaces any that lacks its partner.
            if (WillEncode(text[index]) || char.IsSurrogate(text[index]))
            {
                return index;
            }
        }

        return -1;
    }

    public override bool TryEncodeUnicodeScalar(
        int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten)
    {
        string escaped = unicodeScalar is '"' or '\\' ? $@"\{(char)unicodeScalar}" : $@"\u{unicodeScalar:X4}";
        bool fits = escaped.TryCopyTo(new Span<char>(buffer, bufferLength));
        numberOfCharactersWritten = fits ? escaped.Length : 0;
        return fits;
    }
}
