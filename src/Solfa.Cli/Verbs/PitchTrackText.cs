using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A pitch track in a few lines: its middle, its range, and a sketch of its contour.</summary>
internal static class PitchTrackText
{
    private const int SketchColumns = 60;
    private const string Heights = "▁▂▃▄▅▆▇█";

    // A stray frame at an attack should not stretch the range.
    private const double RangeTrim = 0.02;

    // Vibrato and drift stay inside this; a tune does not.
    private const double OneNoteSemitones = 1.5;

    // A column of the sketch with less pitch than this is left blank.
    private const double MinPitchedShare = 0.25;

    public static void Write(TextWriter text, PitchTrack track)
    {
        float[] hertz = SortedHertz(track.Frames);
        if (hertz.Length == 0)
        {
            text.WriteLine($"No pitch was heard in {track.DurationSeconds:0.##} s of audio.");
            return;
        }

        Pitch lowest = Quantile(hertz, RangeTrim), median = Median(hertz), highest = Quantile(hertz, 1 - RangeTrim);
        if (highest.Midi - lowest.Midi < OneNoteSemitones)
        {
            text.WriteLine($"Note     {median} {Math.Round(median.Cents):+0;-0;+0} cents ({median.ToHertz():F2} Hz)");
        }
        else
        {
            text.WriteLine($"Range    {lowest} to {highest}, centred on {median} ({median.ToHertz():F1} Hz)");
            text.WriteLine($"Contour  {Sketch(track, lowest, highest)}");
        }

        double pitchedPercent = 100.0 * hertz.Length / track.Frames.Count;
        text.WriteLine($"Pitched  {pitchedPercent:F0}% of {ClockText.Format(track.DurationSeconds, tenths: true)}");
    }

    private static string Sketch(PitchTrack track, Pitch lowest, Pitch highest)
    {
        int framesPerColumn = (track.Frames.Count + SketchColumns - 1) / SketchColumns;
        return string.Concat(track.Frames.Chunk(framesPerColumn).Select(frames => Column(frames, lowest, highest))).TrimEnd();
    }

    private static char Column(PitchFrame[] frames, Pitch lowest, Pitch highest)
    {
        float[] hertz = SortedHertz(frames);
        if (hertz.Length < MinPitchedShare * frames.Length)
        {
            return ' ';
        }

        double height = (Median(hertz).Midi - lowest.Midi) / (highest.Midi - lowest.Midi);
        return Heights[Math.Clamp((int)(height * Heights.Length), 0, Heights.Length - 1)];
    }

    private static float[] SortedHertz(IEnumerable<PitchFrame> frames) =>
        [.. frames.Where(frame => frame.IsPitched).Select(frame => frame.Hertz).Order()];

    private static Pitch Median(float[] sortedHertz) => Quantile(sortedHertz, 0.5);

    private static Pitch Quantile(float[] sortedHertz, double share) =>
        Pitch.FromHertz(sortedHertz[(int)(share * sortedHertz.Length)]);
}
