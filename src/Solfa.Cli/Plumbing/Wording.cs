using System.Globalization;

namespace Solfa.Cli;

/// <summary>Figures as a person reads them.</summary>
internal static class Wording
{
    /// <summary>A time such as 3:07 or 1:02:03, or 3:07.4 with tenths.</summary>
    public static string Clock(double seconds, bool tenths = false)
    {
        var time = TimeSpan.FromMilliseconds(Math.Round(Math.Min(seconds, 1e9), tenths ? 1 : 0) * 1000 + 0.5);
        string minutes = time.TotalHours >= 1 ? $"{(int)time.TotalHours}:{time.Minutes:00}" : $"{time.Minutes}";
        return minutes + time.ToString(tenths ? @"\:ss\.f" : @"\:ss", CultureInfo.InvariantCulture);
    }
}
