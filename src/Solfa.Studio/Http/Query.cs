using System.Globalization;
using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// Reads a request's parameters, from its route or query. An absent one is null, and a wrong one is refused by name.
/// </summary>
internal static class Query
{
    public static string? Text(this HttpContext context, string name) =>
        (context.GetRouteValue(name) as string ?? context.Request.Query[name].ToString()).Trim() is { Length: > 0 } text
            ? text
            : null;

    public static double? Number(this HttpContext context, string name, double min, double max) => context.Text(name) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= min && value <= max => value,
        _ => throw Wrong(name, FormattableString.Invariant($"a number from {min} to {max}")),
    };

    public static int? Whole(this HttpContext context, string name, int min, int max) => context.Number(name, min, max) switch
    {
        null => null,
        double value when double.IsInteger(value) => (int)value,
        _ => throw Wrong(name, "a whole number"),
    };

    public static bool Flag(this HttpContext context, string name) => context.Text(name)?.ToLowerInvariant() switch
    {
        null or "false" or "0" => false,
        "true" or "1" => true,
        _ => throw Wrong(name, "true or false"),
    };

    /// <summary>One of an enum's names in kebab case, as on the command line. Absent, it is the enum's zero.</summary>
    public static TEnum Choice<TEnum>(this HttpContext context, string name)
        where TEnum : struct, Enum
    {
        if (context.Text(name) is not { } word)
        {
            return default;
        }

        string[] words = Array.ConvertAll(Enum.GetNames<TEnum>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        int index = Array.IndexOf(words, word.ToLowerInvariant());
        return index >= 0 ? Enum.GetValues<TEnum>()[index] : throw Wrong(name, $"one of {string.Join(", ", words)}");
    }

    public static Pitch? Note(this HttpContext context, string name) => context.Text(name) switch
    {
        null => null,
        var text when Pitch.TryParse(text, out Pitch pitch) => pitch,
        _ => throw Wrong(name, "a note with its octave, such as A4 or Bb2"),
    };

    public static double A4Hertz(this HttpContext context) =>
        context.Number("a4", ConcertPitch.MinHertz, ConcertPitch.MaxHertz) ?? Pitch.StandardA4Hertz;

    public static BadHttpRequestException Missing(string name) => new($"The parameter '{name}' is missing.");

    private static BadHttpRequestException Wrong(string name, string expected) =>
        new($"The parameter '{name}' must be {expected}.");
}
