namespace Solfa;

/// <summary>The unit of written time. A quarter note divides evenly into 128th notes, and into 3, 5, 7 and 9.</summary>
internal static class Ticks
{
    public const int Quarter = 10080;
    public const int Whole = 4 * Quarter;
    public const int Eighth = Quarter / 2;

    /// <summary>A 128th note. Whatever is no multiple of it needs a tuplet.</summary>
    public const int Shortest = Quarter / 32;

    public static int GreatestCommonDivisor(int first, int second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);

    /// <summary>Rounds up to whole steps, forgiving a rounding error.</summary>
    public static int RoundUp(double ticks, int step) => step * (int)Math.Ceiling((ticks - 0.5) / step);
}
