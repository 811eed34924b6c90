namespace Solfa;

/// <summary>Names a pitch class profile. It does not allocate, and threads may share it.</summary>
internal interface IProfileClassifier
{
    /// <summary>The chord, or null for "no matching chord", and a confidence from 0 to 1.</summary>
    (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile);
}

/// <summary>Profiles to learn from.</summary>
/// <param name="Chords">The classes.</param>
/// <param name="Profiles">Twelve values for each example.</param>
/// <param name="Classes">For each example, its place in <paramref name="Chords"/>.</param>
internal sealed record ProfileExamples(Chord[] Chords, float[] Profiles, int[] Classes)
{
    public int Count => Classes.Length;

    public ReadOnlySpan<float> this[int example] => Profiles.AsSpan(12 * example, 12);

    /// <summary>Labels each profile of each strum. Chords that a profile cannot tell apart become one class.</summary>
    public static ProfileExamples Of(IReadOnlyList<(float[] Profiles, Chord Chord)> strums)
    {
        Chord[] classOfStrum = [.. strums.Select(strum => strum.Chord.Representative())];
        Chord[] chords = [.. classOfStrum.Distinct().OrderBy(chord => (chord.Quality, chord.Root.PitchClass))];
        return new ProfileExamples(
            chords,
            [.. strums.SelectMany(strum => strum.Profiles)],
            [.. strums.SelectMany(
                (strum, index) => Enumerable.Repeat(Array.IndexOf(chords, classOfStrum[index]), strum.Profiles.Length / 12))]);
    }

    /// <summary>A seeded draw of at most so many of the examples.</summary>
    public ProfileExamples Sample(int most, Random random)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        random.Shuffle(order);
        order = [.. order.Take(most)];
        return new ProfileExamples(
            Chords, [.. order.SelectMany(example => this[example].ToArray())],
            Array.ConvertAll(order, example => Classes[example]));
    }
}
