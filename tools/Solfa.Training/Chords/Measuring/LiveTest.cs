namespace Solfa.Training;

/// <summary>
/// The published live test: four progressions of seven chords, one strum every 4 s, and a decision every half second with no
/// look-ahead. Three guitars and a piano of one SoundFont stand in for its four sources.
/// </summary>
internal sealed class LiveTest(Sampler sampler)
{
    private const int Rate = ChordFeatures.SampleRate;
    private const int ChordSeconds = 4;
    private const int TicksPerSecond = 100;
    private const int TicksPerDecision = TicksPerSecond / 2;
    private const double StringGapSeconds = 0.015;
    private const int Piano = 0;

    private static readonly int[] Programs = [25, 27, 24, Piano];

    private static readonly string[] Progressions =
    [
        "C Dm Em F G Am Bdim",
        "Cm Ddim D# Fm Gm G# A#",
        "Cmaj7 Dm7 Em7 Fmaj7 G7 Am7 Bdim7",
        "Cm7 Ddim7 D#maj7 Fm7 Gm7 G#maj7 A#7",
    ];

    private readonly (Chord[] Chords, float[] Audio)[] _takes =
    [
        .. from program in Programs
           from progression in Progressions
           let chords = Array.ConvertAll(progression.Split(' '), Chord.Parse)
           select (chords, sampler.Render(
               [.. chords.SelectMany((chord, bar) => Strum(chord, bar, program))], ChordSeconds * chords.Length, Rate)),
    ];

    /// <summary>
    /// Gives the share of right decisions, how soon after its strum a chord shows, and how often the answer changes.
    /// </summary>
    public string Run(ChordMethod method, ProfileModel? model = null)
    {
        var options = new ChordOptions { Method = method, Model = model };
        (bool[] IsRight, int Changes)[] bars = [.. _takes.SelectMany(take => Listen(take.Chords, take.Audio, options))];
        double right = bars.SelectMany(bar => bar.IsRight.Where((_, tick) => (tick + 1) % TicksPerDecision == 0))
            .Average(isRight => isRight ? 100 : 0);
        double[] delays = [.. bars.Select(bar =>
            Array.IndexOf(bar.IsRight, true) is >= 0 and int tick ? (tick + 1.0) / TicksPerSecond : ChordSeconds).Order()];
        return $"{right:F1}% right; shown after {delays[delays.Length / 2]:F2} s (median), "
            + $"within 0.5 s for {delays.Count(delay => delay <= 0.5)} of {delays.Length} chords; "
            + $"{bars.Average(bar => bar.Changes):F2} changes a chord";
    }

    private static IEnumerable<SampledNote> Strum(Chord chord, int bar, int program) =>
        (program == Piano ? [.. Voicings.Close(chord, Voicings.AtOrAbove(chord.Root.PitchClass, 53))]
            : GuitarShapes.For(chord).Keys)
        .Select((key, order) => (Key: key, Delay: program == Piano ? 0 : order * StringGapSeconds))
        .Select(note => new SampledNote(program, note.Key, (bar * ChordSeconds) + note.Delay, ChordSeconds - note.Delay - 0.01));

    private static IEnumerable<(bool[] IsRight, int Changes)> Listen(Chord[] chords, float[] audio, ChordOptions options)
    {
        var recognizer = new ChordRecognizer(Rate, options);
        foreach ((Chord chord, float[] bar) in chords.Zip(audio.Chunk(ChordSeconds * Rate)))
        {
            Chord?[] shown =
                [recognizer.Current.Chord, .. bar.Chunk(Rate / TicksPerSecond).Select(tick => recognizer.Write(tick).Chord)];
            yield return (
                [.. shown.Skip(1).Select(answer => answer?.Representative() == chord.Representative())],
                shown.Zip(shown.Skip(1)).Count(pair => pair.First != pair.Second));
        }
    }
}
