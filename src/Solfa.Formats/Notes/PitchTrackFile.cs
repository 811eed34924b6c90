namespace Solfa.Formats;

/// <summary>Writes a pitch track as text.</summary>
internal static class PitchTrackFile
{
    public static void WriteCsv(Stream stream, PitchTrack track, bool withGuesses)
    {
        using var csv = new CsvWriter(stream, "time", "frequency", "confidence");
        foreach (PitchFrame frame in track.Frames)
        {
            csv.Number(frame.Seconds).Number(frame.SignedHertz(withGuesses)).Number(frame.Confidence).EndRow();
        }
    }

    /// <summary>Writes an Audacity label for each unbroken stretch of pitch, named after its median.</summary>
    public static void WriteLabels(Stream stream, PitchTrack track) => AudacityLabels.Write(stream, Stretches(track));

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
