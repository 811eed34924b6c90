using System.Globalization;

namespace Solfa.Formats;

/// <summary>The text that Audacity imports as a label track: start, end and text, with tabs between.</summary>
public static class AudacityLabels
{
    /// <summary>Writes labels of any kind. The stream stays open.</summary>
    public static void Write(Stream stream, IEnumerable<(double StartSeconds, double EndSeconds, string Text)> labels)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach ((double start, double end, string text) in labels)
        {
            writer.Write(string.Create(CultureInfo.InvariantCulture, $"{start:F6}\t{end:F6}\t{text}\n"));
        }
    }

    /// <summary>Writes an Audacity label for each unbroken stretch of pitch, named after its median.</summary>
    public static void Write(Stream stream, PitchTrack track) => Write(stream, Stretches(track));

    private static IEnumerable<(double, double, string)> Stretches(PitchTrack track)
    {
        List<float> hertz = [];
        for (int index = 0; index <= track.Frames.Count; index++)
        {
            if (index < track.Frames.Count && track.Frames[index].IsPitched)
            {
                hertz.Add(track.Frames[index].Hertz);
            }
            else if (hertz.Count > 0)
            {
                hertz.Sort();
                double start = (index - hertz.Count - 0.5) * track.HopSeconds, end = (index - 0.5) * track.HopSeconds;
                yield return (Math.Max(0, start), end, Pitch.FromHertz(hertz[hertz.Count / 2]).ToString());
                hertz.Clear();
            }
        }
    }
}
