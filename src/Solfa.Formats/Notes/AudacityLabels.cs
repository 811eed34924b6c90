using System.Globalization;

namespace Solfa.Formats;

/// <summary>The text that Audacity imports as a label track: start, end and text, with tabs between.</summary>
internal static class AudacityLabels
{
    public static void Write(Stream stream, IEnumerable<(double StartSeconds, double EndSeconds, string Text)> labels)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach ((double start, double end, string text) in labels)
        {
            writer.Write(string.Create(CultureInfo.InvariantCulture, $"{start:F6}\t{end:F6}\t{text}\n"));
        }
    }
}
