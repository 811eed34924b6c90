namespace Solfa;

/// <summary>Where the beats and bars of a transcription fall.</summary>
/// <param name="Clock">The beats, which follow the performer.</param>
/// <param name="BeatsPerMinute">The tempo to mark; null where there is too little to tell it by.</param>
/// <param name="IsGiven">Whether the user gave the tempo.</param>
internal sealed record NoteTiming(BeatClock Clock, double? BeatsPerMinute, bool IsGiven)
{
    private const double FallbackBeatsPerMinute = 120;
    private const int FewestNotesForTempo = 4;
    private const double SameTempoTolerance = 0.08;

    /// <summary>
    /// Takes the accompaniment's beats where they agree with what was given, and otherwise fits beats to the notes.
    /// </summary>
    public static NoteTiming Of(Note[] notes, NoteOptions options, BeatTrack? rhythm)
    {
        double? given = options.BeatsPerMinute;
        if (rhythm is { BeatsPerMinute: { } heard, Beats.Count: > 1 }
            && Math.Abs(((given ?? heard) / heard) - 1) < SameTempoTolerance)
        {
            return new NoteTiming(ClockOf(rhythm, options.BeatsPerBar ?? rhythm.BeatsPerBar), given ?? heard, given is not null);
        }

        if (notes.Length < FewestNotesForTempo)
        {
            double firstSeconds = notes.FirstOrDefault().StartSeconds;
            return new NoteTiming(
                BeatClock.Steady(given ?? FallbackBeatsPerMinute, options.BeatsPerBar ?? 4, firstSeconds),
                given,
                given is not null);
        }

        BeatClock clock = BeatFitter.Fit(notes, given, options.BeatsPerBar);
        return new NoteTiming(clock, given ?? clock.BeatsPerMinute, given is not null);
    }

    /// <summary>Bars all have one length here, so they start where most of the heard downbeats do.</summary>
    private static BeatClock ClockOf(BeatTrack rhythm, int beatsPerBar) => new(
        rhythm.Beats.Select(beat => beat.Seconds),
        beatsPerBar,
        rhythm.Beats.Index().Where(beat => beat.Item.NumberInBar == 1).CountBy(beat => beat.Index % beatsPerBar)
            .DefaultIfEmpty().MaxBy(phase => phase.Value).Key);
}
