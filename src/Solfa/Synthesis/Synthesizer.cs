namespace Solfa;

/// <summary>Plays notes, chords and scores. The mono audio is made as it is read, so its length costs no memory.</summary>
public static class Synthesizer
{
    // Leaves room for the metronome.
    private const double Level = 0.6;
    private const double BackingGain = 0.55;

    /// <summary>Plays one note, or several as a chord.</summary>
    /// <exception cref="SolfaException">A pitch is out of range or too high for the sample rate.</exception>
    public static AudioSource PlayChord(IEnumerable<Pitch> chord, double seconds, SynthesizerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(chord);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(seconds);
        return Play(ScoreOf([chord], seconds), (options ?? new SynthesizerOptions()) with { AllParts = true });
    }

    /// <summary>Plays a score, which starts <see cref="CountInSeconds"/> into the audio.</summary>
    /// <exception cref="SolfaException">A note is too high for the sample rate.</exception>
    public static AudioSource Play(Score score, SynthesizerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(score);
        options ??= new SynthesizerOptions();
        double delay = CountInSeconds(score, options.CountInBars);
        IEnumerable<Sound> clicks = Metronome.CountIn(score, options.CountInBars)
            .Concat(options.Metronome ? Metronome.Accompany(score) : []);
        Sound[] sounds = [.. NotesOf(score, options).Concat(clicks).Select(sound => sound with { Start = sound.Start + delay })];
        return new Mixer(sounds, delay + score.DurationSeconds, options.SampleRate);
    }

    /// <summary>How long a count-in of some bars lasts before a score.</summary>
    public static double CountInSeconds(Score score, int countInBars)
    {
        ArgumentNullException.ThrowIfNull(score);
        ArgumentOutOfRangeException.ThrowIfNegative(countInBars);
        return Math.Abs(score.SecondsAt(-Metronome.CountInBeats(score, countInBars)));
    }

    /// <summary>Chords of equal length, one after another. Each is a beat, unless a tempo is given.</summary>
    internal static Score ScoreOf(IEnumerable<IEnumerable<Pitch>> chords, double secondsEach, double? beatsPerMinute = null)
    {
        double tempo = beatsPerMinute ?? 60 / secondsEach, beatsEach = secondsEach * tempo / 60, beat = 0;
        var builder = new ScoreBuilder();
        builder.SetTempo(0, tempo);
        foreach (IEnumerable<Pitch> chord in chords)
        {
            foreach (Pitch pitch in chord)
            {
                builder.AddNote(0, new WrittenNote(beat, beatsEach, pitch));
            }

            beat += beatsEach;
        }

        double barBeats = Meter.Common.BarBeats;
        for (double line = barBeats; line < Math.Min(beat, Score.MaxNotes) - Score.BeatTolerance; line += barBeats)
        {
            builder.AddBarLine(line);
        }

        // The audio ends with the last chord, not with its bar.
        builder.AddBarLine(beat);
        return builder.Build();
    }

    private static IEnumerable<Sound> NotesOf(Score score, SynthesizerOptions options)
    {
        IEnumerable<(ScoreNote, double)> everything =
            score.Parts.SelectMany(part => part.Notes.Select(note => (note, part == score.Part ? 1 : BackingGain)));
        (ScoreNote Note, double Gain)[] notes = options.Sound == ToneSound.None
            ? []
            : [.. options.AllParts ? everything : score.Part.Line.Select(note => (note, 1.0))];
        if (notes.FirstOrDefault(played => 2 * HertzOf(played.Note) >= options.SampleRate).Note is { } tooHigh)
        {
            throw new SolfaException($"{tooHigh.Name} is too high for a sample rate of {options.SampleRate} Hz.");
        }

        // Sines all peak together sooner or later; piano notes have died down by then.
        double crowd = MostAtOnce(notes), level = Level / (options.Sound == ToneSound.Sine ? crowd : Math.Pow(crowd, 0.7));
        return notes.Select(played => options.Sound == ToneSound.Sine
            ? Sine(played.Note.StartSeconds, played.Note.Seconds, HertzOf(played.Note), level * played.Gain)
            : Piano.Strike(played.Note.StartSeconds, played.Note.Seconds, HertzOf(played.Note), level * played.Gain));

        double HertzOf(ScoreNote note) => note.Pitch.ToHertz(options.A4Hertz);
    }

    /// <summary>The fades lie within the note, so that a repeated note is heard again and a tone lasts as long as asked.</summary>
    private static Sound Sine(double start, double seconds, double hertz, double amplitude)
    {
        double fade = Math.Min(0.01, seconds / 4);
        return new Sound(start, seconds, fade, fade, () => [new Partial(hertz, amplitude, double.PositiveInfinity)]);
    }

    private static double MostAtOnce((ScoreNote Note, double Gain)[] notes)
    {
        double sounding = 0, most = 1;
        IEnumerable<(double Beat, double Change)> steps = notes.SelectMany(played =>
            new[] { (played.Note.StartBeat, played.Gain), (played.Note.EndBeat - Score.BeatTolerance, -played.Gain) });
        foreach ((_, double change) in steps.Order())
        {
            most = Math.Max(most, sounding += change);
        }

        return most;
    }
}
