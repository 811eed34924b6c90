namespace Solfa.Tests;

/// <summary>Tunes as audio, and as transcriptions that need no audio.</summary>
internal static class TestTunes
{
    public const int Rate = 16_000;

    public static float[] Sing(Func<double, double> midiAt, double seconds) =>
        Signals.Glide(time => new Pitch(midiAt(time)).ToHertz(), seconds, Signals.Bright(), Rate);

    /// <summary>Notes of half a second, the last tenth of each silent.</summary>
    public static float[] Detached(params double[] pitches) =>
        [.. pitches.SelectMany(midi => (float[])[.. Sing(_ => midi, 0.4), .. Signals.Silence(0.1, Rate)])];

    /// <summary>Notes from text such as "C4:1 r:0.5 D4:1.5", whose lengths are in beats. Each is let go a little early.</summary>
    public static Note[] Perform(string text, Func<double, double> secondsAtBeat)
    {
        List<Note> notes = [];
        double beat = 0;
        foreach (string[] word in text.Split(' ').Select(word => word.Split(':')))
        {
            double beats = double.Parse(word[1], System.Globalization.CultureInfo.InvariantCulture);
            if (Pitch.TryParse(word[0], out Pitch pitch))
            {
                notes.Add(new Note(secondsAtBeat(beat), secondsAtBeat(beat + beats - Math.Min(0.15, 0.2 * beats)), pitch));
            }

            beat += beats;
        }

        return [.. notes];
    }

    public static HeardNotes Heard(Note[] notes) =>
        new(notes, new PitchTrack([], 0.01, notes.LastOrDefault().EndSeconds), Clarity: 1);

    /// <summary>Notes at A4 = 440 Hz, whose key and beats are known.</summary>
    public static Transcription Known(Note[] notes, NoteSource source, Key key, NoteTiming timing)
    {
        PitchTrack contour = Heard(notes).Contour;
        return new Transcription(notes, contour, source, tuningSemitones: 0, new KeyTrack(key, contour.DurationSeconds), timing);
    }

    /// <summary>Notes that are to be written against a known clock.</summary>
    public static Transcription OnClock(Note[] notes, BeatClock clock, Key key = default) => Known(
        notes, NoteSource.Solo, key,
        new NoteTiming(clock.ToTrack(clock.BeatsPerMinute, Meter.Of(clock.BeatsPerBar, 4)!), IsGiven: false));
}
