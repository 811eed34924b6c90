namespace Solfa.Formats;

/// <summary>Times as players show them.</summary>
internal static class ClockText
{
    /// <summary>Such as "3:07" or "1:02:03", or "3:07.4" with tenths.</summary>
    public static string Format(double seconds, bool tenths = false)
    {
        (long whole, long tenth) = tenths ? Math.DivRem((long)Math.Round(10 * seconds), 10) : ((long)Math.Round(seconds), 0);
        string clock = whole < 3600 ? $"{whole / 60}:{whole % 60:00}" : $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
        return tenths ? $"{clock}.{tenth}" : clock;
    }
}
