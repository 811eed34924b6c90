using System.Text;

namespace Solfa.Formats;

/// <summary>Users' text as an error message shows it.</summary>
internal static class Quotation
{
    private const int MaxLength = 40;

    /// <summary>The opening of the text, without control characters or halves of letters.</summary>
    public static string Of(string text)
    {
        Rune[] opening = [.. text.EnumerateRunes().Take(MaxLength + 1)];
        IEnumerable<Rune> shown = opening.Take(MaxLength).Select(letter => Rune.IsControl(letter) ? new Rune(' ') : letter);
        return string.Concat(shown) + (opening.Length > MaxLength ? "…" : "");
    }
}
