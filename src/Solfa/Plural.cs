namespace Solfa;

/// <summary>Counts in English sentences.</summary>
internal static class Plural
{
    /// <summary>Such as "1 note" or "3 notes", for a noun that takes an s.</summary>
    public static string Of(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
