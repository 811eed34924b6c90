using NAudio.Midi;

namespace Solfa.Formats;

/// <summary>Follows a pitch line with the pitch wheel.</summary>
internal static class PitchBends
{
    // The General MIDI default, so that players that ignore the request for it still bend rightly.
    private const int RangeSemitones = 2;
    private const int Center = 8192;
    private const double LeastStepSemitones = 0.02;

    /// <summary>Selects registered parameter 0, sets its semitones and cents, and deselects it.</summary>
    public static IEnumerable<MidiEvent> SetRange(int channel) =>
        new (int Controller, int Value)[] { (101, 0), (100, 0), (6, RangeSemitones), (38, 0), (101, 127), (100, 127) }
            .Select(change => new ControlChangeEvent(0, channel, (MidiController)change.Controller, change.Value));

    /// <summary>The places of the wheel, in order of time.</summary>
    public static IEnumerable<(double Seconds, int Wheel)> Of(IReadOnlyList<ScoreNote> line, PitchTrack contour)
    {
        // The score may have been transposed since it was heard.
        int[] intervals =
        [
            .. line.SelectMany(note => FramesOf(note, contour), (note, frame) => note.Pitch.Midi - frame.Pitch?.Midi)
                .OfType<double>().Select(interval => (int)Math.Round(interval)).Order(),
        ];
        int transposition = intervals.ElementAtOrDefault(intervals.Length / 2);
        return line.SelectMany(note => Bends(note, contour, transposition))
            .Select(bend => (bend.Seconds, WheelOf(bend.Semitones)));
    }

    private static IEnumerable<PitchFrame> FramesOf(ScoreNote note, PitchTrack contour)
    {
        for (int index = (int)Math.Ceiling((note.StartSeconds / contour.HopSeconds) - Score.BeatTolerance);
            index < contour.Frames.Count && contour.Frames[index].Seconds <= note.EndSeconds - (contour.HopSeconds / 2);
            index++)
        {
            yield return contour.Frames[index];
        }
    }

    /// <summary>The wheel holds still where the pitch is lost, or strays beyond its range as an octave error would.</summary>
    private static List<(double Seconds, double Semitones)> Bends(ScoreNote note, PitchTrack contour, int transposition)
    {
        List<(double Seconds, double Semitones)> bends = [];
        foreach (PitchFrame frame in FramesOf(note, contour))
        {
            if (frame.Pitch?.Midi + transposition - note.Pitch.NearestMidi is { } bend && Math.Abs(bend) <= RangeSemitones
                && (bends.Count == 0 || Math.Abs(bend - bends[^1].Semitones) >= LeastStepSemitones))
            {
                bends.Add((bends.Count == 0 ? note.StartSeconds : frame.Seconds, bend));
            }
        }

        return bends.Count > 0 ? bends : [(note.StartSeconds, note.Pitch.Cents / 100)];
    }

    private static int WheelOf(double semitones) =>
        (int)Math.Clamp(Math.Round(Center * (1 + (semitones / RangeSemitones))), 0, (2 * Center) - 1);
}
