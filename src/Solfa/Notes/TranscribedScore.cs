namespace Solfa;

/// <summary>Lays the beats and bars of a recording over what was heard in it, without moving any of that.</summary>
internal sealed class TranscribedScore
{
    private const double FreeTimeBeatsPerMinute = 120;

    // A last chord that rings a little past a bar line does not earn another bar; one that starts a little before it does.
    private const double RingingPulses = 0.5;
    private const double AnticipationPulses = 0.6;

    private readonly ScoreBuilder _builder;
    private readonly BeatTrack _rhythm;
    private readonly BeatClock _clock;

    // The pulse, counted from the first that was heard, on which the recording starts. It is seldom whole.
    private readonly double _originPulse;

    private TranscribedScore(BeatTrack rhythm, double firstSeconds, ScoreBuilder builder)
    {
        _builder = builder;
        _builder.IsGuessed = true;
        _builder.MarkedTempo = rhythm.BeatsPerMinute * rhythm.Meter.PulseBeats;
        _rhythm = rhythm.Beats.Count > 1
            ? rhythm
            : BeatClock.Steady(rhythm.BeatsPerMinute ?? FreeTimeBeatsPerMinute, rhythm.BeatsPerBar, firstSeconds)
                .ToTrack(null, rhythm.Meter);
        _clock = new BeatClock(_rhythm.Beats.Select(beat => beat.Seconds));
        _originPulse = _clock.BeatAt(0);
    }

    /// <summary>A score to sing from, which therefore needs notes.</summary>
    public static Score Of(Transcription transcription, params IEnumerable<string> warnings)
    {
        if (transcription.Notes.Count == 0)
        {
            throw new SolfaException(FailureCause.NothingHeard, "No notes were heard in the recording, so it cannot be a score.");
        }

        var builder = new ScoreBuilder();
        foreach (string warning in warnings)
        {
            builder.Warn(warning);
        }

        return Of(transcription, harmony: null, builder);
    }

    /// <summary>A score of notes, chords or both, which may be all rests. The notes' beats and keys come first.</summary>
    public static Score Of(Transcription? tune, ChordTrack? harmony, string? title) =>
        Of(tune, harmony, new ScoreBuilder { Title = title });

    private static Score Of(Transcription? tune, ChordTrack? harmony, ScoreBuilder builder)
    {
        IReadOnlyList<Note> notes = tune?.Notes ?? [];
        ChordSegment[] chords = [.. harmony?.HeldSegments.Where(segment => segment.Chord is not null) ?? []];
        BeatTrack rhythm =
            tune?.Rhythm is { Beats.Count: > 1 } || harmony is null ? tune?.Rhythm ?? BeatTrack.None : harmony.Rhythm;
        double firstSeconds = notes.Count > 0 ? notes[0].StartSeconds : chords.FirstOrDefault()?.StartSeconds ?? 0;
        builder.TuningHertz = harmony?.TuningHertz ?? tune?.TuningHertz ?? Pitch.StandardA4Hertz;

        var score = new TranscribedScore(rhythm, firstSeconds, builder);
        score.AddBars(notes.Max(note => (double?)note.EndSeconds) ?? 0, chords.LastOrDefault());
        score.AddKeys(tune?.Key is not null ? tune.Keys : harmony?.Keys);
        if (tune is not null)
        {
            score.AddNotes(tune);
        }

        if (harmony is not null)
        {
            score.AddHarmony(harmony);
        }

        return builder.Build();
    }

    private double BeatOfPulse(double pulse) => Math.Max(0, (pulse - _originPulse) * _rhythm.Meter.PulseBeats);

    private double BeatAt(double seconds) => BeatOfPulse(_clock.BeatAt(seconds));

    private void AddBars(double lastNoteEndSeconds, ChordSegment? lastChord)
    {
        double chordsEndPulse = lastChord is null
            ? _originPulse
            : Math.Max(
                _clock.BeatAt(lastChord.EndSeconds) - RingingPulses, _clock.BeatAt(lastChord.StartSeconds) + AnticipationPulses);
        double endPulse = Math.Max(_clock.BeatAt(lastNoteEndSeconds), chordsEndPulse);
        Meter meter = _rhythm.Meter;
        _builder.SetMeter(0, meter);
        _builder.SetSwing(0, _rhythm.IsSwung);
        int? barStart = null;
        int firstPulse = (int)Math.Floor(_originPulse + Score.BeatTolerance);
        for (int pulse = firstPulse; !(barStart >= endPulse - Score.BeatTolerance); pulse++)
        {
            double pulseSeconds = _clock.SecondsAt(pulse + 1) - _clock.SecondsAt(pulse);
            _builder.SetTempo(BeatOfPulse(pulse), Math.Round(60 * meter.PulseBeats / pulseSeconds, 6));
            if (_rhythm.IsDownbeat(pulse + 1))
            {
                if (barStart is { } start)
                {
                    int unitsPerPulse = meter.Numerator / meter.PulsesPerBar;
                    _builder.SetMeter(
                        BeatOfPulse(start), Meter.Of(unitsPerPulse * (pulse + 1 - start), meter.Denominator) ?? meter);
                }

                _builder.AddBarLine(BeatOfPulse(pulse + 1));
                barStart = pulse + 1;
            }
        }
    }

    /// <summary>A new key takes effect from the nearest bar line.</summary>
    private void AddKeys(KeyTrack? keys)
    {
        foreach ((int index, KeySegment segment) in (keys?.Segments ?? []).Index())
        {
            _builder.SetKey(
                index == 0 ? 0 : Math.Max(0, BeatAt(segment.StartSeconds) - (_rhythm.Meter.BarBeats / 2)), segment.Key);
        }
    }

    private void AddNotes(Transcription tune)
    {
        // Only the fraction: at a given A4 of 415 Hz, an A must still be written as one.
        double detuning = tune.TuningSemitones - Math.Round(tune.TuningSemitones);
        foreach (Note note in tune.Notes)
        {
            double start = BeatAt(note.StartSeconds);
            var pitch = new Pitch(Math.Clamp(tune.MidiOf(note) + detuning, 0, Score.HighestMidi));
            _builder.AddNote(0, new WrittenNote(start, BeatAt(note.EndSeconds) - start, pitch, Lyric: note.Lyric)
            {
                Velocity = note.Velocity,
                Confidence = note.Confidence,
                HeardCents = 100 * (note.Pitch.Midi - tune.TuningSemitones - tune.MidiOf(note)),
                IsSung = note.IsSung,
                StartsLine = note.StartsLine,
            });
        }
    }

    private void AddHarmony(ChordTrack harmony)
    {
        foreach (ChordSegment segment in harmony.HeldSegments)
        {
            _builder.SetChord(BeatAt(segment.StartSeconds), segment.Chord, segment.Confidence);
        }

        if (harmony.HeldSegments is [.., var last])
        {
            _builder.SetChord(BeatAt(last.EndSeconds), null);
        }

        foreach (Section section in harmony.Sections)
        {
            _builder.StartSection(BeatAt(section.StartSeconds), section.Label);
        }
    }
}
