using System.Text.RegularExpressions;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Reads a filter as people type it, on the command line or in the studio.</summary>
internal static partial class FilterText
{
    // A single tempo stands for those that a listener would call the same.
    private const double TempoTolerance = 0.02;

    /// <summary>Text that is null or blank sets no condition.</summary>
    /// <exception cref="SolfaException">The genre, key or tempo is not one.</exception>
    public static TrackFilter Parse(string? genre, string? key, string? tempo, string? words)
    {
        (double? slowest, double? fastest) = string.IsNullOrWhiteSpace(tempo) ? default : ParseTempo(tempo);
        return new TrackFilter
        {
            Genre = string.IsNullOrWhiteSpace(genre) ? null : LabelFor(genre),
            TaggedGenre = string.IsNullOrWhiteSpace(genre) ? null : genre.Trim(),
            Key = string.IsNullOrWhiteSpace(key) ? null : ParseKey(key),
            MinBeatsPerMinute = slowest,
            MaxBeatsPerMinute = fastest,
            Words = string.IsNullOrWhiteSpace(words) ? null : words,
        };
    }

    /// <summary>"Hip hop" is hiphop, and both "rock" and "pop" are rock-pop.</summary>
    private static string? LabelFor(string text) => SearchText.Letters(text) is { Length: > 0 } letters
        ? Genre.Labels.FirstOrDefault(label => label.Split('-').Append(label).Any(name => SearchText.Letters(name) == letters))
        : throw new SolfaException(FailureCause.InvalidValue, $"There is no genre '{text}'.") { Value = text };

    private static Key ParseKey(string text) => Key.TryParse(text.Trim(), out Key key)
        ? key
        : throw new SolfaException(
            FailureCause.InvalidValue, $"'{text}' is not a key such as F, Bb major, F#m or 8A.")
        { Value = text };

    private static (double? Slowest, double? Fastest) ParseTempo(string text)
    {
        string[] ends = RangeMark().Split(text.Replace("bpm", "", StringComparison.OrdinalIgnoreCase));
        return Array.ConvertAll(ends, End) switch
        {
            [double tempo] => (tempo * (1 - TempoTolerance), tempo * (1 + TempoTolerance)),
            [double first, double second] => (Math.Min(first, second), Math.Max(first, second)),
            [var slowest, var fastest] when (slowest ?? fastest) is not null => (slowest, fastest),
            _ => throw NotTempo(),
        };

        double? End(string end)
        {
            string number = end.Trim();
            if (number.Length == 0)
            {
                return null;
            }

            bool isNumber = DecimalText.TryParse(number, DecimalText.FindMark([number]), out double tempo);
            return isNumber && double.IsFinite(tempo) ? tempo : throw NotTempo();
        }

        SolfaException NotTempo() => new(
            FailureCause.InvalidValue, $"'{text}' is not a tempo or a range such as 120, 118-126, 140.. or ..80.")
        { Value = text };
    }

    [GeneratedRegex(@"\.\.|to|[-–:~]", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();
}
