namespace Solfa;

/// <summary>Where the beats and bars of a transcription fall.</summary>
/// <param name="Clock">The beats, which follow the performer.</param>
/// <param name="BeatsPerMinute">The tempo to mark; null where there is too little to tell it by.</param>
/// <param name="IsGiven">Whether the user gave the tempo.</param>
internal sealed record NoteTiming(BeatClock Clock, double? BeatsPerMinute, bool IsGiven)
{
    private const double FallbackBeatsPerMinute = 120;
    private const int FallbackBeatsPerBar = 4;
    private const int FewestNotesForTempo = 4;
    private const double SameTempoTolerance = 0.08;

    /// <summary>
    /// Takes the accompaniment's beats where they agree with what was given, and otherwise fits beats to the notes.
    /// </summary>
    public static NoteTiming Of(Note[] notes, NoteOptions options, BeatTrack? rhythm)
    {
        double? given = options.BeatsPerMinute;
        if (rhythm is { BeatsPerMinute: { } heard, Beats.Count: > 1 } && Agree(given ?? heard, heard))
        {
            return Marked(ClockOf(rhythm, options.BeatsPerBar ?? rhythm.BeatsPerBar), heard);
        }

        if (notes.Length < FewestNotesForTempo)
        {
            double tempo = given ?? FallbackBeatsPerMinute, firstSeconds = notes.FirstOrDefault().StartSeconds;
            return Marked(BeatClock.Steady(tempo, options.BeatsPerBar ?? FallbackBeatsPerBar, firstSeconds), found: null);
        }

        BeatClock fitted = BeatFitter.Fit(notes, given, options.BeatsPerBar);
        return Marked(fitted, fitted.BeatsPerMinute);

        NoteTiming Marked(BeatClock clock, double? found) => new(clock, given ?? found, IsGiven: given is not null);
    }

    private static bool Agree(double tempo, double heardTempo) => Math.Abs((tempo / heardTempo) - 1) < SameTempoTolerance;

    /// <summary>Bars all have one length here, so they start where most of the heard downbeats do.</summary>
    private static BeatClock ClockOf(BeatTrack rhythm, int beatsPerBar)
    {
        IEnumerable<int> downbeats = rhythm.Beats.Index().Where(beat => beat.Item.NumberInBar == 1).Select(beat => beat.Index);
        int firstDownbeat = downbeats.CountBy(index => index % beatsPerBar).DefaultIfEmpty().MaxBy(phase => phase.Value).Key;
        return new BeatClock(rhythm.Beats.Select(beat => beat.Seconds), beatsPerBar, firstDownbeat);
    }
}
