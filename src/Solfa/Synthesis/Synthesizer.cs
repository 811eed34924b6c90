namespace Solfa;

/// <summary>Turns notes, chords and scores into mono audio. It is made as it is read, so its length costs no memory.</summary>
public static partial class Synthesizer
{
    // Leaves room for the metronome.
    private const double Level = 0.6;
    private const double BackingGain = 0.55;
    private const double PianoCrowding = 0.7;

    /// <summary>Renders one note, or several as a chord.</summary>
    /// <exception cref="SolfaException">A pitch is out of range or too high for the sample rate.</exception>
    public static AudioSource RenderChord(IEnumerable<Pitch> chord, double seconds, SynthesizerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(chord);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(seconds);
        return Render(ScoreOf([chord], seconds), (options ?? new SynthesizerOptions()) with { IncludeAllParts = true });
    }

    /// <summary>Renders a score, which starts <see cref="CountInSeconds"/> into the audio.</summary>
    /// <exception cref="SolfaException">A note is too high for the sample rate.</exception>
    public static AudioSource Render(Score score, SynthesizerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(score);
        options ??= new SynthesizerOptions();
        double delay = CountInSeconds(score, options.CountInBars);
        IEnumerable<Sound> clicks = Metronome.CountIn(score, options.CountInBars)
            .Concat(options.IncludeMetronome ? Metronome.Accompany(score) : []);
        Sound[] sounds = [.. NotesOf(Swing.Play(score), options).Concat(clicks)
            .Select(sound => sound with { Start = sound.Start + delay })];
        return new Mixer(sounds, delay + score.DurationSeconds, options.SampleRate);
    }

    /// <summary>How long a count-in of some bars lasts before a score.</summary>
    public static double CountInSeconds(Score score, int countInBars)
    {
        ArgumentNullException.ThrowIfNull(score);
        ArgumentOutOfRangeException.ThrowIfNegative(countInBars);
        return Math.Abs(score.SecondsAt(-Metronome.CountInBeats(score, countInBars)));
    }

    /// <summary>A score of chords of equal length, one after another. Each is a beat, unless a tempo is given.</summary>
    public static Score ScoreOf(IEnumerable<IEnumerable<Pitch>> chords, double secondsEach, double? beatsPerMinute = null)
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
        (ScoreNote Note, double Gain)[] notes = [.. Chosen(score, options)];

        // Sines all peak together sooner or later; piano notes have died down by then.
        bool isSine = options.Sound == ToneSound.Sine;
        double level = Level / Math.Pow(MostAtOnce(notes), isSine ? 1 : PianoCrowding);
        foreach ((ScoreNote note, double gain) in notes)
        {
            double hertz = note.Pitch.ToHertz(options.A4Hertz);
            if (2 * hertz >= options.SampleRate)
            {
                throw new SolfaException(
                    FailureCause.InvalidValue, $"{note.Name} is too high for a sample rate of {options.SampleRate} Hz.");
            }

            yield return isSine
                ? Sine(note.StartSeconds, note.Seconds, hertz, level * gain)
                : Piano.Strike(note.StartSeconds, note.Seconds, hertz, level * gain);
        }
    }

    private static IEnumerable<(ScoreNote Note, double Gain)> Chosen(Score score, SynthesizerOptions options) => options switch
    {
        { Sound: ToneSound.None } => [],
        { IncludeAllParts: true } =>
            score.Parts.SelectMany(part => part.Notes.Select(note => (note, part == score.Part ? 1 : BackingGain))),
        _ => score.Part.Line.Select(note => (note, 1.0)),
    };

    /// <summary>
    /// The fades lie within the note, so that a repeated note is heard again and a tone lasts as long as asked.
    /// </summary>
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
