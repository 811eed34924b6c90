namespace Solfa;

/// <summary>Where the beats and bars of a transcription fall.</summary>
/// <param name="Rhythm">The beats, which follow the performer; none where there is too little to tell them by.</param>
/// <param name="IsGiven">Whether the user gave the tempo.</param>
internal sealed record NoteTiming(BeatTrack Rhythm, bool IsGiven)
{
    private const int FewestNotesForTempo = 4;
    private const double TogetherSeconds = 0.04;
    private const double SameTempoTolerance = 0.08;

    public double? BeatsPerMinute => Rhythm.BeatsPerMinute;

    /// <summary>
    /// Takes the accompaniment's beats where they agree with what was given, and otherwise fits beats to the notes.
    /// </summary>
    public static NoteTiming Of(Note[] notes, NoteOptions options, BeatTrack? accompaniment)
    {
        BeatTrack rhythm = RhythmOf(Strokes(notes), options.BeatsPerMinute, options.KnownMeter, accompaniment);
        return new(
            options.Source == NoteSource.Polyphonic ? PlayedBeats.Of(rhythm, notes) : rhythm, options.BeatsPerMinute is not null);
    }

    /// <summary>The notes of a chord count as one, though they are never quite together.</summary>
    private static Note[] Strokes(Note[] notes) =>
        [.. notes.Where((note, index) => index == 0 || note.StartSeconds - notes[index - 1].StartSeconds > TogetherSeconds)];

    private static BeatTrack RhythmOf(Note[] notes, double? tempo, Meter? meter, BeatTrack? accompaniment)
    {
        if (accompaniment is { BeatsPerMinute: { } heard, Beats.Count: > 1 } && Agree(tempo ?? heard, heard))
        {
            return accompaniment.InMeter(meter ?? accompaniment.Meter).Marked(tempo ?? heard);
        }

        if (notes.Length >= FewestNotesForTempo)
        {
            BeatClock fitted = BeatFitter.Fit(notes, tempo, meter);
            return fitted.ToTrack(tempo ?? fitted.BeatsPerMinute, meter ?? Meter.Of(fitted.BeatsPerBar, 4)!);
        }

        meter ??= Meter.Common;
        return tempo is { } given
            ? BeatClock.Steady(given, meter.PulsesPerBar, notes.FirstOrDefault().StartSeconds).ToTrack(given, meter)
            : new BeatTrack(null, meter, []);
    }

    private static bool Agree(double tempo, double heardTempo) => Math.Abs((tempo / heardTempo) - 1) < SameTempoTolerance;
}
