namespace Solfa;

/// <summary>Lays the beats and bars of a recording over its notes, without moving any of them.</summary>
internal static class TranscribedScore
{
    public static Score Of(Transcription transcription, params IEnumerable<string> warnings)
    {
        if (transcription.Notes.Count == 0)
        {
            throw new SolfaException("No notes were heard in the recording, so it cannot be a score.");
        }

        BeatClock clock = transcription.Timing.Clock;
        double origin = clock.BeatAt(0), end = clock.BeatAt(transcription.Notes[^1].EndSeconds);
        var builder = new ScoreBuilder { IsGuessed = true, MarkedTempo = transcription.BeatsPerMinute };
        foreach (string warning in warnings)
        {
            builder.Warn(warning);
        }

        builder.SetMeter(0, Meter.Of(clock.BeatsPerBar, 4) ?? Meter.Common);
        double firstBar = Math.Floor((origin + Score.BeatTolerance) / clock.BeatsPerBar);
        builder.AddBarLine((clock.BeatsPerBar * (firstBar + 1)) - origin);
        if (transcription.Key is { } key)
        {
            builder.SetKey(0, key);
        }

        for (double beat = Math.Floor(origin); beat < end; beat++)
        {
            builder.SetTempo(beat - origin, Math.Round(60 / (clock.SecondsAt(beat + 1) - clock.SecondsAt(beat)), 6));
        }

        foreach (Note note in transcription.Notes)
        {
            double start = Math.Max(origin, clock.BeatAt(note.StartSeconds));
            var pitch = new Pitch(transcription.MidiOf(note) + transcription.TuningSemitones);
            builder.AddNote(0, new WrittenNote(start - origin, clock.BeatAt(note.EndSeconds) - start, pitch));
        }

        return builder.Build();
    }
}
