using System.Globalization;

namespace Solfa;

/// <summary>
/// Intervals above a root as Harte labels write them (<c>3</c>, <c>b7</c>, <c>#5</c>), held as steps on the line of fifths,
/// which keeps their spelling.
/// </summary>
internal static class Degree
{
    private const int HighestDegree = 13;

    public static int Semitones(int fifths) => NoteName.FromFifths(fifths).PitchClass;

    public static string Format(int fifths)
    {
        NoteName aboveC = NoteName.FromFifths(fifths);
        return string.Create(CultureInfo.InvariantCulture, $"{aboveC.ToString()[1..]}{((aboveC.Letter - 'C' + 7) % 7) + 1}");
    }

    public static bool TryParse(ReadOnlySpan<char> text, out int fifths)
    {
        fifths = 0;
        ReadOnlySpan<char> digits = text.TrimStart("b#"), signs = text[..^digits.Length];
        if (signs.Length > 2
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int degree)
            || degree is < 1 or > HighestDegree)
        {
            return false;
        }

        fifths = (((2 * degree) - 1) % 7) - 1 + (7 * (signs.Count('#') - signs.Count('b')));
        return true;
    }
}
