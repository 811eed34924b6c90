namespace Solfa;

/// <summary>
/// Finds where a pitch line follows the mains. Hum never stops, so it is the quietest thing in a recording however loud it is,
/// whereas a bass note of the same pitch rises above the floor.
/// </summary>
internal static class MainsHum
{
    private const double ToleranceSemitones = 0.15;
    private const float PitchedConfidence = 0.5f;
    private const double FloorDecibels = 4;
    private const double LeastMusicDecibels = 6;
    private const int LeastFrames = 10;

    private static ReadOnlySpan<double> Hertz => [50, 60, 100, 120, 150, 180];

    /// <summary>The frames, with no note sounding where there is only hum.</summary>
    public static NoteFrames Silence(NoteFrames frames)
    {
        List<float> levels = [];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            if (frames.PointAt(frame) is var point && point.Confidence >= PitchedConfidence && IsOnMains(point))
            {
                levels.Add(frames.Amplitudes[frame]);
            }
        }

        if (levels.Count < LeastFrames)
        {
            return frames;
        }

        levels.Sort();
        double hum = levels[levels.Count / 4], margin = Decibels.ToAmplitude(FloorDecibels);
        bool isAlwaysThere = frames.Amplitudes.Count(amplitude => amplitude > 0 && amplitude < hum / margin) < levels.Count / 4;
        if (!isAlwaysThere || frames.PeakDecibels(0, frames.Count) < Decibels.FromAmplitude(hum) + LeastMusicDecibels)
        {
            return frames;
        }

        float[] insides = [.. frames.Insides];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            ContourPoint point = frames.PointAt(frame);
            bool isHum = frames.Amplitudes[frame] < margin * hum && (point.Confidence < PitchedConfidence || IsOnMains(point));
            insides[frame] = isHum ? 0 : insides[frame];
        }

        return frames with { Insides = insides };
    }

    private static bool IsOnMains(ContourPoint point)
    {
        foreach (double hertz in Hertz)
        {
            if (Math.Abs(point.Midi - Pitch.FromHertz(hertz).Midi) < ToleranceSemitones)
            {
                return true;
            }
        }

        return false;
    }
}
