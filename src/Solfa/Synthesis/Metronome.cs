namespace Solfa;

/// <summary>The clicks that go with a score, in the score's own time: those of a count-in come before 0.</summary>
internal static class Metronome
{
    private const double ClickSeconds = 0.04;
    private const double DownbeatHertz = 2350;
    private const double BeatHertz = 1650;
    private const double DownbeatAmplitude = 0.2;
    private const double BeatAmplitude = 0.14;

    public static double CountInBeats(Score score, int bars) =>
        bars == 0 ? 0 : (bars * score.Bars[0].Meter.BarBeats) + BeatsBeforePickup(score);

    public static IEnumerable<Sound> CountIn(Score score, int bars)
    {
        double first = -CountInBeats(score, bars);
        return Clicks(score, score.Bars[0].Meter, first, first, 0);
    }

    public static IEnumerable<Sound> Accompany(Score score)
    {
        double downbeat = -BeatsBeforePickup(score);
        foreach (Bar bar in score.Bars)
        {
            foreach (Sound click in Clicks(score, bar.Meter, downbeat, bar.StartBeat, bar.EndBeat))
            {
                yield return click;
            }

            // A repeat sign may split a bar in two, and the count goes on across it.
            bool isSplit = bar.Number < score.Bars.Count
                && bar.EndBeat + score.Bars[bar.Number].DurationBeats <= downbeat + bar.Meter.BarBeats + Score.BeatTolerance;
            downbeat = isSplit ? downbeat : bar.EndBeat;
        }
    }

    private static double BeatsBeforePickup(Score score) =>
        score.Bars is [var first, _, ..] ? Math.Max(0, first.Meter.BarBeats - first.DurationBeats) : 0;

    private static IEnumerable<Sound> Clicks(Score score, Meter meter, double downbeat, double fromBeat, double toBeat)
    {
        double lastSeconds = double.NegativeInfinity;
        for (int pulse = 0; pulse < Score.MaxNotes; pulse++)
        {
            double beat = downbeat + (pulse * meter.PulseBeats), seconds = score.SecondsAt(beat);
            if (beat > toBeat - Score.BeatTolerance)
            {
                break;
            }

            if (beat > fromBeat - Score.BeatTolerance && seconds - lastSeconds >= ClickSeconds)
            {
                yield return pulse % meter.PulsesPerBar == 0
                    ? Click(seconds, DownbeatHertz, DownbeatAmplitude)
                    : Click(seconds, BeatHertz, BeatAmplitude);
                lastSeconds = seconds;
            }
        }
    }

    /// <summary>A wood block: too short and too inharmonic to be taken for a sung note when a microphone picks it up.</summary>
    private static Sound Click(double start, double hertz, double amplitude)
    {
        return new Sound(start, ClickSeconds, FadeIn: 0.0003, FadeOut: 0.01, Modes);

        Partial[] Modes() =>
        [
            new(hertz, amplitude, DecaySeconds: 0.005),
            new(hertz * 1.47, amplitude * 0.6, DecaySeconds: 0.004),
            new(hertz * 0.57, amplitude * 0.5, DecaySeconds: 0.003),
        ];
    }
}
