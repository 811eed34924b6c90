namespace Solfa;

/// <summary>Counts the beats of a recording in another way, as somebody who knows the song asks.</summary>
internal static class BeatEdits
{
    private const double SameTempoTolerance = 0.08;
    private const double SlowestFeltPulse = 45;
    private const double FastestFeltPulse = 220;

    // The ways in which a tracker mistakes the level of the pulse.
    private static readonly double[] TempoRatios = [1, 2, 0.5, 3, 1 / 3.0, 1.5, 2 / 3.0, 4, 0.25];

    /// <summary>The same beats under another tempo mark.</summary>
    public static BeatTrack Marked(this BeatTrack track, double beatsPerMinute) =>
        track.With(beatsPerMinute, track.Meter, track.Beats);

    /// <summary>
    /// The beats at another level, such as twice as fast, still following the playing. A tempo that is no simple multiple of
    /// the one that was heard is counted steadily from the first downbeat.
    /// </summary>
    public static BeatTrack AtTempo(this BeatTrack track, double beatsPerMinute, double durationSeconds)
    {
        double heard = track is { BeatsPerMinute: { } tempo, Beats.Count: > 1 } ? tempo : double.PositiveInfinity;
        double ratio = Array.Find(TempoRatios, ratio => Math.Abs((beatsPerMinute / heard / ratio) - 1) < SameTempoTolerance);
        if (ratio > 0)
        {
            return track.With(beatsPerMinute, track.Meter, ratio == 1 ? track.Beats : Resample(track, ratio, track.BeatsPerBar));
        }

        double downbeat = track.Beats.Count > 0 ? track.Beats[FirstDownbeat(track)].Seconds : 0;
        var metronome = BeatClock.Steady(beatsPerMinute, track.BeatsPerBar, downbeat);
        return track.With(beatsPerMinute, track.Meter, metronome.BeatsBetween(0, durationSeconds));
    }

    /// <summary>The beats in bars of another metre. Between 3/4 and 6/8 the pulse changes too.</summary>
    public static BeatTrack InMeter(this BeatTrack track, Meter meter)
    {
        if (meter == track.Meter || track is not { BeatsPerMinute: { } tempo, Beats.Count: > 1 })
        {
            return track.With(track.BeatsPerMinute, meter, track.Beats);
        }

        double ratio = (IsSimpleTriple(track.Meter) && meter.IsCompound, track.Meter.IsCompound && IsSimpleTriple(meter)) switch
        {
            (true, _) => tempo / 3 >= SlowestFeltPulse ? 1 / 3.0 : 2 / 3.0,
            (_, true) => tempo * 3 <= FastestFeltPulse ? 3 : 1.5,
            _ => 1,
        };
        return track.With(tempo * ratio, meter, Resample(track, ratio, meter.PulsesPerBar, keepsBarLines: false));
    }

    /// <summary>Makes the beat nearest to a time a downbeat, and moves the other bar lines as far.</summary>
    /// <param name="track">The beats.</param>
    /// <param name="seconds">The time.</param>
    /// <param name="keepsEarlierBars">Whether the bar lines before it stay, which leaves a short bar.</param>
    public static BeatTrack WithDownbeatAt(this BeatTrack track, double seconds, bool keepsEarlierBars)
    {
        if (track.Beats.Count == 0)
        {
            return track;
        }

        (int place, Beat nearest) = track.Beats.Index().MinBy(beat => Math.Abs(beat.Item.Seconds - seconds));
        int shift = nearest.NumberInBar - 1, count = track.Beats.Count;

        // Moving each bar line, rather than counting afresh, keeps the short bars that were heard.
        var isDownbeat = new bool[count];
        for (int index = 0; index < count; index++)
        {
            int source = index >= place || !keepsEarlierBars ? index - shift : index;
            isDownbeat[index] = index == place || track.IsDownbeat(source);
        }

        int number = (track.BeatsPerBar - (Array.IndexOf(isDownbeat, true) % track.BeatsPerBar)) % track.BeatsPerBar;
        return track.With(track.BeatsPerMinute, track.Meter,
            [.. track.Beats.Select((beat, index) => new Beat(beat.Seconds, number = isDownbeat[index] ? 1 : number + 1))]);
    }

    private static bool IsSimpleTriple(Meter meter) => meter.Numerator == 3;

    private static int FirstDownbeat(BeatTrack track) =>
        track.Beats.Index().FirstOrDefault(beat => beat.Item.NumberInBar == 1).Index;

    /// <summary>So many new beats to each old one. A whole multiple starts a bar on each old bar line, short bars' too.</summary>
    private static Beat[] Resample(BeatTrack track, double ratio, int beatsPerBar, bool keepsBarLines = true)
    {
        const double Rounding = 1e-9;
        int downbeat = FirstDownbeat(track);
        var clock = new BeatClock(track.Beats.Select(beat => beat.Seconds), beatsPerBar, downbeat);
        int first = (int)Math.Ceiling((-downbeat * ratio) - Rounding);
        int last = (int)Math.Floor(((track.Beats.Count - 1 - downbeat) * ratio) + Rounding);
        int number = (((first % beatsPerBar) + beatsPerBar) % beatsPerBar);
        return [.. Enumerable.Range(first, last + 1 - first).Select(beat =>
        {
            bool isOldBarLine =
                keepsBarLines && ratio % 1 == 0 && beat % ratio == 0 && track.IsDownbeat(downbeat + (int)(beat / ratio));
            return new Beat(clock.SecondsAt(beat / ratio), number = isOldBarLine ? 1 : (number % beatsPerBar) + 1);
        })];
    }
}
