namespace Solfa.Training;

/// <summary>
/// Measures major and minor chords as one player might practise them: broken, clipped, left to fade, high or low.
/// </summary>
internal static class SoloTest
{
    private const int ChordsPerTake = 8;
    private const double RoomNoise = 0.01;

    // Piano, accordion, nylon guitar, steel guitar and violin.
    private static readonly int[] Programs = [0, 21, 24, 25, 40];

    private static readonly Style[] Styles =
    [
        new("broken slowly, one note at a time", Seconds: 2.4, GapSeconds: 0.6, HeldSeconds: 0.6, LowestKey: 52),
        new("broken quickly, one note at a time", Seconds: 1.2, GapSeconds: 0.25, HeldSeconds: 0.25, LowestKey: 57),
        new("broken and left to ring", Seconds: 3, GapSeconds: 0.55, HeldSeconds: 3, LowestKey: 45),
        new("clipped, with rests", Seconds: 2, GapSeconds: 0.01, HeldSeconds: 0.35, LowestKey: 52),
        new("left to fade", Seconds: 7, GapSeconds: 0.01, HeldSeconds: 7, LowestKey: 52),
        new("changing quickly", Seconds: 0.5, GapSeconds: 0.005, HeldSeconds: 0.5, LowestKey: 52),
        new("high", Seconds: 1.2, GapSeconds: 0.01, HeldSeconds: 1.2, LowestKey: 72),
        new("low", Seconds: 1.2, GapSeconds: 0.01, HeldSeconds: 1.2, LowestKey: 38),
        new("45 cents sharp", Seconds: 1.2, GapSeconds: 0.01, HeldSeconds: 1.2, LowestKey: 52) { Cents = 45 },
        new("by semitones", Seconds: 0.8, GapSeconds: 0.01, HeldSeconds: 0.8, LowestKey: 45) { IsChromatic = true },
    ];

    public static IEnumerable<string> Run(Sampler sampler, Random random) =>
        from style in Styles
        let pairs = Programs.SelectMany(program => Play(sampler, style, program, random)).ToArray()
        let unanswered = pairs.Where(pair => pair.Answer.Root < 0).Sum(pair => pair.Weight) / pairs.Sum(pair => pair.Weight)
        select $"{style.Name}: root {100 * ChordOverlap.Scores(pairs)[0]:F1}, no chord {100 * unanswered:F1}";

    private static List<ChordPair> Play(Sampler sampler, Style style, int program, Random random)
    {
        Chord[] chords = random.GetItems([.. ChordVocabulary.Majmin.AllChords()], ChordsPerTake);
        chords = style.IsChromatic ? [.. Enumerable.Range(0, ChordsPerTake).Select(chords[0].Transpose)] : chords;
        SampledNote[] notes =
        [
            .. from bar in chords.Index()
               from note in Voicings.Close(bar.Item, style.LowestKey + random.Next(7)).Index()
               let delay = note.Index * style.GapSeconds
               let held = Math.Min(style.HeldSeconds, style.Seconds - delay) - 0.01
               select new SampledNote(program, note.Item, (bar.Index * style.Seconds) + delay, held, random.Next(70, 105)),
        ];
        float[] audio = sampler.Render(notes, ChordsPerTake * style.Seconds, Tape.Rate, style.Cents);
        Augment.MixInto(audio, Augment.Noise(audio.Length, random), RoomNoise * Augment.Rms(audio));
        ChordTrack track = Chords.Recognize(AudioSource.FromSamples(audio, Tape.Rate));
        return ChordOverlap.Align(
            [.. chords.Select((chord, bar) => LabeledSpan.Of(new(bar * style.Seconds, (bar + 1) * style.Seconds, chord)))],
            [.. track.HeldSegments.Select(LabeledSpan.Of)]);
    }

    /// <summary>
    /// How long a chord lasts, the time from one of its notes to the next, how long each is held, and where it lies.
    /// </summary>
    private sealed record Style(string Name, double Seconds, double GapSeconds, double HeldSeconds, int LowestKey)
    {
        public double Cents { get; init; }

        public bool IsChromatic { get; init; }
    }
}
