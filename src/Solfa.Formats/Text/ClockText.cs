namespace Solfa.Formats;

/// <summary>Times as players show them.</summary>
internal static class ClockText
{
    /// <summary>Such as "3:07" or "1:02:03", to the nearest second.</summary>
    public static string Format(double seconds)
    {
        long whole = (long)Math.Round(seconds);
        return whole < 3600 ? $"{whole / 60}:{whole % 60:00}" : $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }
}
