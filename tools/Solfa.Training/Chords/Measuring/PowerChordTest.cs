namespace Solfa.Training;

/// <summary>
/// Measures how well the extended vocabulary tells power chords from triads, on guitars from clean to distorted.
/// </summary>
internal static class PowerChordTest
{
    private const double Seconds = 1.5;
    private const double StringGapSeconds = 0.01;

    // Steel-string, clean electric, overdriven and distorted guitars.
    private static readonly int[] Programs = [25, 27, 29, 30];

    public static string Run(Sampler sampler) =>
        $"power chords {PercentRight(sampler, ChordQuality.Power):F1}, "
        + $"triads {PercentRight(sampler, ChordQuality.Major, ChordQuality.Minor):F1}";

    private static double PercentRight(Sampler sampler, params ChordQuality[] qualities)
    {
        IEnumerable<bool> results = from program in Programs
                                    from chord in ChordVocabulary.Extended.AllChords()
                                    where qualities.Contains(chord.Quality)
                                    select IsNamed(sampler, program, chord);
        return results.Average(isRight => isRight ? 100 : 0);
    }

    private static bool IsNamed(Sampler sampler, int program, Chord chord)
    {
        int[] keys = GuitarShapes.For(chord).Keys;
        SampledNote[] notes = [.. keys.Select((key, order) => new SampledNote(program, key, order * StringGapSeconds, Seconds))];
        AudioSource audio = AudioSource.FromSamples(sampler.Render(notes, Seconds, Tape.Rate), Tape.Rate);
        ChordTrack track = Chords.Recognize(audio, new ChordOptions { Vocabulary = ChordVocabulary.Extended });
        return track.Segments.MaxBy(segment => segment.Seconds)?.Chord?.Representative() == chord.Representative();
    }
}
