using System.Text.Json;

namespace Solfa;

/// <summary>A pattern for a singer to practise.</summary>
public enum ExerciseKind
{
    /// <summary>The major scale, up and down.</summary>
    MajorScale,

    /// <summary>The natural minor scale.</summary>
    MinorScale,

    /// <summary>The minor scale with a raised seventh.</summary>
    HarmonicMinorScale,

    /// <summary>Do, re, mi, sol, la.</summary>
    PentatonicScale,

    /// <summary>Every semitone.</summary>
    ChromaticScale,

    /// <summary>The notes of the major triad.</summary>
    MajorArpeggio,

    /// <summary>The notes of the minor triad.</summary>
    MinorArpeggio,

    /// <summary>From the tonic to each note of the major scale in turn.</summary>
    Intervals,

    /// <summary>A third up from each note of the major scale.</summary>
    Thirds,

    /// <summary>A fourth up from each note of the major scale.</summary>
    Fourths,

    /// <summary>A fifth up from each note of the major scale.</summary>
    Fifths,

    /// <summary>An octave up from each note of the major scale.</summary>
    Octaves,
}

/// <summary>Scales, arpeggios and intervals in any key and range.</summary>
public static class Exercises
{
    private const double BeatsPerMinute = 80;
    private const int Octave = 12;

    /// <summary>The kinds as <see cref="Find"/> takes them.</summary>
    public static IReadOnlyList<string> Names { get; } =
        Array.ConvertAll(Enum.GetNames<ExerciseKind>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>Makes an exercise on a tonic that covers the range between two pitches, both included.</summary>
    /// <exception cref="SolfaException">The range is too narrow for the exercise, or is not within C-1 to G9.</exception>
    public static Score Create(ExerciseKind kind, NoteName tonic, Pitch lowest, Pitch highest)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)kind, (uint)Names.Count, nameof(kind));
        int low = Score.CheckPitch(lowest).NearestMidi, high = Score.CheckPitch(highest).NearestMidi;
        int[] degrees = DegreesOf(kind);
        int[] rungs = [.. Enumerable.Range(low, Math.Max(0, high - low + 1))
            .Where(midi => degrees.Contains((midi + Octave - tonic.PitchClass) % Octave))];
        int home = Math.Max(0, Array.FindIndex(rungs, midi => midi % Octave == tonic.PitchClass));
        (int Rung, double Beats)[] steps = [.. Pattern(kind, rungs.Length, home)];
        if (steps.Length < 2)
        {
            throw new SolfaException(
                FailureCause.InvalidValue, $"The range from {lowest} to {highest} is too narrow for this exercise.");
        }

        bool isMinor = kind is ExerciseKind.MinorScale or ExerciseKind.HarmonicMinorScale or ExerciseKind.MinorArpeggio;
        var key = new Key(tonic, isMinor ? KeyMode.Minor : KeyMode.Major);
        var builder = new ScoreBuilder { Title = $"{tonic} {Names[(int)kind].Replace('-', ' ')}" };
        builder.SetKey(0, Math.Abs(key.Sharps) <= 7 ? key : Key.FromPitchClass(tonic.PitchClass, key.Mode));
        builder.SetTempo(0, BeatsPerMinute);
        double beat = 0;
        foreach ((int rung, double beats) in steps)
        {
            builder.AddNote(0, new WrittenNote(beat, beats, new Pitch(rungs[rung])));

            // Each pair of an interval drill has a bar, with a beat to breathe in.
            beat += kind >= ExerciseKind.Intervals && beats > 1 ? beats + 1 : beats;
        }

        return builder.Build();
    }

    /// <summary>
    /// Makes the exercise that a text such as <c>major-scale</c>, <c>minor-arpeggio:A3</c>, <c>fifths:C3-G4</c> or
    /// <c>major-scale:Eb:G3-C5</c> names: the kind, the tonic if it is not the lowest note, and the range or its lowest note.
    /// </summary>
    /// <returns>Null if the text does not start with a kind of exercise.</returns>
    /// <exception cref="SolfaException">The tonic or the range is wrong.</exception>
    internal static Score? Find(string name)
    {
        string[] fields = name.Split(':', StringSplitOptions.TrimEntries);
        int index = Names.ToList().IndexOf(fields[0].ToLowerInvariant());
        if (index < 0)
        {
            return null;
        }

        var kind = (ExerciseKind)index;
        bool hasTonic = NoteName.TryParse(fields.ElementAtOrDefault(1), out NoteName tonic);
        string[] range = (fields.ElementAtOrDefault(hasTonic ? 2 : 1) ?? $"{tonic}4").Split('-');
        if (fields.Length > (hasTonic ? 3 : 2) || range.Length > 2
            || !Pitch.TryParse(range[0], out Pitch lowest) || !Pitch.TryParse(range[^1], out Pitch highest))
        {
            throw new SolfaException(
                FailureCause.InvalidValue, $"Name the exercise like {fields[0]}:C4, {fields[0]}:C4-G5 or {fields[0]}:Eb:G3-C5.");
        }

        NoteName.ReadPrefix(range[0].Trim(), out NoteName lowestName);
        highest = range.Length == 2 ? highest : new Pitch(lowest.Midi + (kind == ExerciseKind.Octaves ? Octave + 7 : Octave));
        return Create(kind, hasTonic ? tonic : lowestName, lowest, highest);
    }

    private static int[] DegreesOf(ExerciseKind kind) => kind switch
    {
        ExerciseKind.MinorScale => [0, 2, 3, 5, 7, 8, 10],
        ExerciseKind.HarmonicMinorScale => [0, 2, 3, 5, 7, 8, 11],
        ExerciseKind.PentatonicScale => [0, 2, 4, 7, 9],
        ExerciseKind.ChromaticScale => [.. Enumerable.Range(0, Octave)],
        ExerciseKind.MajorArpeggio => [0, 4, 7],
        ExerciseKind.MinorArpeggio => [0, 3, 7],
        _ => [0, 2, 4, 5, 7, 9, 11],
    };

    private static IEnumerable<(int Rung, double Beats)> Pattern(ExerciseKind kind, int rungs, int home)
    {
        return kind switch
        {
            ExerciseKind.Intervals => Enumerable.Range(0, rungs).Where(rung => rung != home).SelectMany(rung => Pair(home, rung)),
            ExerciseKind.Thirds => Leaps(2),
            ExerciseKind.Fourths => Leaps(3),
            ExerciseKind.Fifths => Leaps(4),
            ExerciseKind.Octaves => Leaps(7),
            _ when rungs < 2 => [],

            // From the tonic to the top, down to the bottom, and home.
            _ => [.. Walk(home, rungs - 1), .. Walk(rungs - 1, 0), .. Walk(0, home), (home, 2)],
        };

        static (int, double)[] Pair(int from, int to) => [(from, 1), (to, 2)];

        static IEnumerable<(int, double)> Walk(int from, int to) =>
            Enumerable.Range(0, Math.Abs(to - from)).Select(step => (from + (step * Math.Sign(to - from)), 1.0));

        IEnumerable<(int, double)> Leaps(int steps) =>
            Enumerable.Range(0, Math.Max(0, rungs - steps)).SelectMany(rung => Pair(rung, rung + steps));
    }
}
